import pickle

from analyzer.flows.model import View


def test_a_text_is_made_once_and_only_when_read():
    calls = []
    view = View("Body", lambda: calls.append(1) or "text", 7)
    assert (view.size, calls) == (7, [])
    assert (view.text, view.text, calls) == ("text", "text", [1])


def test_a_view_is_pickled_as_its_text():
    view = pickle.loads(pickle.dumps(View("Body", lambda: "text")))
    assert (view.title, view.text, view.size) == ("Body", "text", 4)
