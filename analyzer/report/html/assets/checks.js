// Checks and findings, as the step tables and the message pane both show them.

const CARDS_SHOWN = 3; // problems of one step or message that are told at length; the rest are rows of a table
const FAULT = { ue: "fault of the UE", network: "fault of the network", capture: "limit of the capture or keys" };

/** One check at length: expected beside observed. */
function checkCard(check, ...title) {
  return el(
    `article.item.${tone(check.verdict)}`,
    el(
      "h4",
      badge(check.verdict),
      " ",
      el("span.field", check.field),
      " ",
      el("span.dim", title, check.side && [" · ", FAULT[check.side]]),
    ),
    el(
      "dl.versus",
      el("div", el("dt", "Expected"), el("dd", check.expected)),
      el("div", el("dt", "Observed"), el("dd", check.observed)),
    ),
    remedy("Clause", check.clause),
    remedy("Next", check.remedy),
    remedy("Waived", check.step.waiver),
  );
}

function checkTable(checks) {
  const row = check =>
    el(
      "tr",
      el("td", badge(check.verdict)),
      el(
        "td.field",
        check.message_id === null
          ? check.field
          : el("a", { href: link({ message: check.message_id, field: check.field }) }, check.field),
      ),
      el("td", shortened(check.expected, 400)),
      el("td", shortened(check.observed, 400), check.verdict !== "PASS" && check.remedy && el("p.dim", check.remedy)),
      el("td.dim", check.clause),
    );
  return el(
    "table.checks",
    head("Verdict", "Field", "Expected", "Observed", "Clause"),
    el("tbody", worstFirst(checks).map(row)),
  );
}

function tally(checks) {
  const words = [...gathered(worstFirst(checks), check => check.verdict)];
  return words
    .map(([verdict, alike]) => (verdict === "note" ? counted(alike.length, "note") : `${alike.length} ${verdict}`))
    .join(", ");
}

function findingCard(finding) {
  const cause = result().findings.find(other => other.id === finding.cause);
  return el(
    `article.item.${finding.severity}`,
    el(
      "h4",
      badge(finding.severity),
      " ",
      el("code", finding.code),
      " ",
      el("small", `${finding.side === "ue" ? "UE" : finding.side} side`),
    ),
    el("p", finding.text),
    remedy("Field", finding.field),
    remedy("Next", finding.remedy),
    cause && remedy("Cause", [cause.code, " ", frameLink(cause)]),
  );
}
