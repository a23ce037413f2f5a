// Elements are built from nodes and text, never from markup, so nothing captured can become markup.

const byId = id => document.getElementById(id);

const visible = text =>
  String(text).replace(
    /[\0-\x08\x0b-\x1f\x7f-\x9f\p{Bidi_Control}]/gu,
    c => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const missing = value => value === null || value === undefined || value === false || value === "";

/** Children may be nested lists; missing ones are skipped. */
function append(node, ...children) {
  for (const child of children.flat(Infinity))
    if (!missing(child)) node.append(child instanceof Node ? child : visible(child));
  return node;
}

function refill(node, ...children) {
  node.replaceChildren();
  return append(node, children);
}

/** `name` is a tag and its classes, as in "p.dim". A plain object may come first: attributes, `on…` listeners, `--…` styles. */
function element(namespace, name, children) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElementNS(namespace, tag);
  if (classes.length) node.setAttribute("class", classes.join(" "));
  for (const [key, value] of Object.entries(children[0]?.constructor === Object ? children.shift() : {})) {
    if (missing(value)) continue;
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key.startsWith("--")) node.style.setProperty(key, value);
    else node.setAttribute(key, visible(value));
  }
  return append(node, children);
}

const el = (name, ...children) => element("http://www.w3.org/1999/xhtml", name, children);
const svg = (name, ...children) => element("http://www.w3.org/2000/svg", name, children);

const tone = word => word.toLowerCase().replaceAll(" ", "-");
const badge = word => el(`span.badge.${tone(word)}`, word);
const remedy = (label, text) => text && el("p.remedy", el("b", label), " ", text);
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const joined = (...parts) => parts.filter(Boolean).join(" · ");
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const link = route => `#${new URLSearchParams(Object.entries(route).filter(([, value]) => !missing(value)))}`;
const cite = place => `frame ${place.frame}${place.file ? ` of ${place.file}` : ""}`;
const head = (...titles) =>
  el(
    "thead",
    el(
      "tr",
      titles.map(title => (title instanceof Node ? title : el("th", title))),
    ),
  );

function frameLink(place, text = cite(place)) {
  if (missing(place.frame)) return null;
  const route = missing(place.message_id)
    ? { frame: place.frame, file: place.file }
    : { message: place.message_id, field: place.field };
  return el("a.frame", { href: link(route) }, text);
}

/** `options` are pairs of value and text. */
function choice(label, options, onchange) {
  return offer(el("select", { "aria-label": label, onchange }), options);
}

const offer = (select, options) =>
  refill(
    select,
    options.map(([value, text]) => Object.assign(el("option", text), { value })),
  );

/** A `details` whose content is built when it is first opened. */
function fold(name, title, content, open = false) {
  const node = el(name, el("summary", title));
  let built = false;
  node.unfold = () => {
    if (!built) append(node, content());
    built = node.open = true;
  };
  node.addEventListener("toggle", () => node.open && node.unfold());
  if (open) node.unfold();
  return node;
}

/** Puts `size` items around the one at `around` into `list`, and returns it between buttons that add the others. */
function paged(list, items, build, size, around = 0) {
  let first = around < size ? 0 : around - size / 2;
  let last = first + size;
  const nodes = (from, to) => items.slice(from, to).map(build);
  const earlier = el("button.more", {
    onclick: () => grow(() => list.prepend(...nodes(Math.max(0, first - size), first)), -size, 0),
  });
  const later = el("button.more", { onclick: () => grow(() => list.append(...nodes(last, last + size)), 0, size) });
  function grow(add, before, after) {
    add();
    first = Math.max(0, first + before);
    last += after;
    refill(earlier, `${first.toLocaleString("en")} earlier`).hidden = !first;
    refill(later, `${(items.length - last).toLocaleString("en")} more`).hidden = last >= items.length;
  }
  grow(() => refill(list, nodes(first, last)), 0, 0);
  return [earlier, list, later];
}

function gathered(items, by) {
  const groups = new Map();
  for (const item of items) (groups.get(by(item)) ?? groups.set(by(item), []).get(by(item))).push(item);
  return groups;
}

function once(make) {
  let made;
  return () => (made ??= make());
}
