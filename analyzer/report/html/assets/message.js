// The message pane: what is wrong with a message, then its decoded form beside its raw one.

function copyButton(code) {
  const button = el("button", { onclick: copy }, "Copy");
  async function copy() {
    getSelection().selectAllChildren(code);
    const done = await navigator.clipboard?.writeText(code.textContent).then(() => true, () => false);
    refill(button, done ? "Copied" : "Press Ctrl+C");
  }
  return button;
}

function filterLine(filter) {
  const code = el("code", filter);
  return el("p.filter", el("span.label", "Wireshark filter"), code, copyButton(code));
}

function fieldList(message, offending) {
  const rows = new Map(message.fields().map(([name, values]) => [name, values.join("\n")]));
  for (const [name, why] of Object.entries(message.unreadable)) rows.set(name, `unreadable: ${why}`);
  const ordered = [...offending.keys(), ...[...rows.keys()].filter(name => !offending.has(name))];
  const row = name => el(offending.has(name) ? "div.offending" : "div", el("span", name), el("span", shortened(rows.get(name) ?? offending.get(name), 2000)));
  return el("div.fields", { tabindex: 0 }, ordered.map(row));
}

function relations(message) {
  const { message: byNumber, stepsOf } = result();
  const answered = byNumber.get(message.answers);
  const parts = [
    ...stepsOf(message).slice(0, 6).map(step => stepLink(step, `step ${step.label} of ${step.attempt.id}`)),
    answered && ["answers ", el("a", { href: link({ message: answered.id }) }, `${answered.name}, ${cite(answered)}`),
      ` after ${((message.time - answered.time) * 1000).toFixed(1)} ms`],
    message.repeats.length > 0 && `sent again in ${message.repeats.slice(0, 12).map(cite).join(", ")}${message.repeats.length > 12 ? ", …" : ""}`,
  ].filter(Boolean);
  return parts.length > 0 && el("p.dim", parts.map((part, at) => [at > 0 && " · ", part]));
}

function heading(message) {
  const peer = message.peer_role || "network";
  const way = message.ue && (message.sender === "ue" ? `UE → ${peer}` : `${peer} → UE`);
  const frames = message.until ? `${cite(message)} to ${message.until.file === message.file ? message.until.frame : cite(message.until)}` : cite(message);
  return el("div",
    el("h2", message.name, el("small", shortened(message.summary, 120))),
    el("p.dim", joined(frames, `${clock(message.time)} UTC`, way, `${message.src} → ${message.dst}`)),
    relations(message));
}

/** `route` may name the `field` to highlight, or a text to `find`. `burst` holds the runs of media that share a rung. */
function showMessage(pane, message, route, burst, notice) {
  const checks = result().checksOf(message);
  const findings = result().findingsOf(message);
  const asked = route.get("field");
  const cards = worstFirst(checks.filter(check => isProblem(check) || (asked && check.field === asked)));
  cards.sort((a, b) => (b.field === asked) - (a.field === asked));
  const others = checks.filter(check => !cards.includes(check));
  const offending = new Map([...cards, ...findings].filter(item => item.field).map(item => [item.field, item.observed ?? "absent"]));
  const field = offending.has(asked) ? asked : [...offending.keys()][0];

  const texts = [message.raw, ...message.views.map(view => view.text)];
  const values = new Map(message.fields()).get(field) ?? [];
  const pattern = route.get("find") ? new RegExp(literal(route.get("find")), "gi") : field && finder(field, values, texts);
  const block = (title, text) => [el("p.label", title), el("pre.text", { tabindex: 0 }, marked(text, pattern))];
  const views = message.views.map(view => block(view.title, view.text));
  const holdsMark = view => Boolean(view[1].querySelector("mark"));
  const fields = [el("p.label", "Decoded fields"), fieldList(message, offending)];
  const decoded = offending.size && !views.some(holdsMark) ? [fields, views] : [views.filter(holdsMark), views.filter(view => !holdsMark(view)), fields];

  refill(pane,
    notice,
    heading(message),
    burst.length > 1 && el("p.dim", "In this burst: ", burst.slice(0, 20).map((run, at) =>
      [at > 0 && ", ", el("a", { href: link({ message: run.id }) }, `${run.name} from ${cite(run)}`)])),
    filterLine(message.filter),
    findings.map(findingCard),
    cards.map(check => checkCard(check, stepLink(check.step, `step ${check.step.label} of ${check.step.attempt.id}`))),
    others.length > 0 && fold("details", `${cards.length ? "Other checks" : "Checks"}: ${tally(others)}`, () => checkTable(others)),
    el("div.forms", el("div", decoded), message.raw && el("div", block(message.protocol === "control" ? "Raw octets" : "Raw", message.raw))));
  pane.scrollTop = 0;
  for (const text of pane.querySelectorAll(".text")) text.scrollTop = (text.querySelector("mark")?.offsetTop ?? 0) - 60;
}
