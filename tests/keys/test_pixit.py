import pytest

from analyzer.common.errors import InputError
from analyzer.keys.pixit import load_pixit

CLIENT = "px_MCX_OAuth_ClientId_A"
KNOWN = [CLIENT, "px_MCPTT_ID_User_A", "tsc_MCX_KMS_Hostname", "pc_MCX_Proxy"]


@pytest.fixture
def load(tmp_path):
    def run(text, warnings=None):
        (tmp_path / "lab").write_text(text, encoding="utf-16")
        return load_pixit(tmp_path / "lab", KNOWN, warnings)

    return run


def test_names_take_their_known_spelling_and_values_stay_text(load):
    text = f"Rig 2: values\n{CLIENT.upper()}: 0101\npc_mcx_proxy: Yes\ntsc_MCX_KMS_Hostname:\npx_Other: no\n"
    assert load(text) == {CLIENT: "0101", "pc_MCX_Proxy": "true", "px_Other": "no"}


@pytest.mark.parametrize(
    "name", ["px_MCX_OAuth_ClientId_B", "px_MCVideo_ID_User_C", "tsc_MCX_GMS_Hostname", "tsc_MCX_KMS_Hostname_v6"]
)
def test_a_sibling_of_a_known_name_is_kept(load, name):
    assert load(f"{name}: x\n") == {name: "x"}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("px_MCX_OAuth_CleintId_A: x", f"did you mean {CLIENT}"),
        ("px_MCX_OAuth_ClientId: x", f"did you mean {CLIENT}"),
        ("px_MCX_KMS_Hostname: x", "did you mean tsc_MCX_KMS_Hostname"),
        ("MCX_OAuth_ClientId_A: x", f"did you mean {CLIENT}"),
        ("colour: x", "must start with px_"),
        ("pc_MCX_Proxy: maybe", "true or false"),
        (f"{CLIENT}: [a, b]", "single value"),
        ("PX_FIRST: 2", "given twice"),
    ],
)
def test_a_mistake_gets_its_line_and_cause(load, line, message):
    with pytest.raises(InputError, match=f"lab:2: .*{message}"):
        load(f"px_first: 1\n{line}\n")


@pytest.mark.parametrize("last", ["px_MCPTT_I", 'px_MCPTT_ID_User_A: "sip:'])
def test_a_half_written_last_line_is_a_warning(load, last):
    warnings = []
    assert load(f"{CLIENT}: x\n{last}", warnings) == {CLIENT: "x"}
    assert "lab:2: the last line is half written" in warnings[0]
