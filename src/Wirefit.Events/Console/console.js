"use strict";

// The key lives in this variable alone, so closing or reloading the page signs out.
let key = null;
let watched = null;
let round = 0;
const limits = {};
const root = location.pathname.replace(/console\/?$/i, "");
const find = selector => document.querySelector(selector);
const subscription = name => `subscriptions/${encodeURIComponent(name)}`;
const time = text => new Date(text).toLocaleString();
const list = text => text.split(",").map(item => item.trim()).filter(Boolean);
const spell = map => Object.entries(map ?? {}).map(([name, value]) => `${name}=${value}`).join(", ");

// Strings are only ever appended as text nodes.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const state = word => element("span", { className: word }, word);
const note = text => text ? element("small", {}, text) : "";

function pairs(text) {
  const lines = text.split("\n").filter(line => line.trim());
  const parts = lines.map(line => line.match(/^([^=]+)=(.*)$/)?.slice(1).map(part => part.trim()));
  if (parts.includes(undefined)) throw new Error("Write one name=value on each line.");
  return parts.length ? Object.fromEntries(parts) : undefined;
}

async function call(method, path, body, headers) {
  const response = await fetch(`${root}v1/admin/${path}`, {
    method,
    headers: { "X-Api-Key": key, Accept: "application/json", "Content-Type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
  const data = await response.json().catch(() => null);
  if (response.ok) return { data, hasMore: response.headers.has("Link") };
  const faults = (data?.errors ?? []).map(error => `${error.path}: ${error.message}`);
  throw Object.assign(new Error(faults.join("\n") || data?.detail || `The server answered ${response.status}.`), { status: response.status });
}

// Runs a step, and reports in the part of the page that asked for it.
async function act(part, step) {
  const output = find(`#${part} output`);
  try {
    output.replaceChildren(...(await step() ?? []));
    await refresh();
  } catch (error) {
    output.replaceChildren(element("span", { className: "error" }, error.message));
  }
}

const button = (part, label, step, question) =>
  element("button", { onclick: () => (!question || confirm(question)) && act(part, async () => void await step()) }, label);

// Rows that have not changed stay, so that a refresh takes no focus or selection away.
async function show(part, path, cells) {
  const started = round;
  const limit = limits[part] ?? 25;
  const { data, hasMore } = await call("GET", `${path}?limit=${limit}`);
  if (started !== round) return;
  const body = find(`#${part} tbody`);
  const old = new Map([...body.rows].map(row => [row.shown, row]));
  const rows = data.map(item => old.get(JSON.stringify(item))
    ?? element("tr", { shown: JSON.stringify(item) }, ...cells(item).map(cell => element("td", {}, ...[cell ?? ""].flat()))));
  if (hasMore) {
    const more = limit < 1000 ? button(part, "Show more", () => limits[part] = Math.min(limit * 4, 1000)) : "The first 1,000 are shown.";
    rows.push(old.get(limit) ?? element("tr", { shown: limit }, element("td", { colSpan: 7 }, more)));
  }
  [...body.rows].filter(row => !rows.includes(row)).forEach(row => row.remove());
  rows.forEach((row, index) => body.rows[index] === row || body.insertBefore(row, body.rows[index]));
}

function watch(name) {
  watched = name;
  find("#deliveries").hidden = name === null;
  find("#deliveries h2").textContent = `Deliveries to ${name}`;
  find("#deliveries tbody").replaceChildren();
}

const subscriptionCells = item => [
  item.name,
  [item.types.join(", "), item.source && `from ${item.source}`, spell(item.where) && `where ${spell(item.where)}`].filter(Boolean).join(" "),
  item.view,
  item.format,
  item.url ?? `endpoint ${item.endpoint}`,
  [state(item.broken ? "broken" : item.disabled ? "disabled" : "active"), item.readOnly ? ", read-only" : "", note(item.broken)],
  [
    button("subscriptions", "Deliveries", () => watch(item.name)),
    item.readOnly ? "" : button("subscriptions", "Remove", () => call("DELETE", subscription(item.name)), `Remove ${item.name}? What it is still owed will not be sent.`),
  ],
];

const deliveryCells = item => [
  item.type,
  item.eventId,
  [state(item.status), note(item.withheld && `without ${item.withheld.join(", ")}`)],
  item.attempts,
  item.lastError,
  item.status === "dead" ? button("deliveries", "Retry", () => call("POST", `${subscription(watched)}/deliveries/${item.id}/retry`)) : "",
];

const linkCells = item => [
  item.broken ? [item.action, " ", state("broken"), note(item.broken)] : item.action,
  spell(item.values),
  item.view,
  item.audience.join(", ") || "anyone",
  item.maxUses ? `${item.uses} of ${item.maxUses}` : item.uses,
  time(item.expiresAt),
  button("links", "Revoke", () => call("DELETE", `links/${item.id}`), "Revoke this link?"),
];

const ifMissing = step => error => {
  if (error.status !== 404) throw error;
  step();
};

async function refresh() {
  if (key === null) return;
  round++;
  try {
    await Promise.all([
      show("subscriptions", "subscriptions", subscriptionCells),
      show("endpoints", "endpoints", item => [item.name, item.url, time(item.lastSeenAt), state(item.alive ? "alive" : "lapsed")]),
      watched === null || show("deliveries", `${subscription(watched)}/deliveries`, deliveryCells).catch(ifMissing(() => watch(null))),
      find("#links").hidden || show("links", "links", linkCells).catch(ifMissing(() => find("#links").hidden = true)),
    ]);
    find("#connection").textContent = "";
  } catch (error) {
    find("#connection").textContent = `Not up to date. ${error.message}`;
  }
}

function onSubmit(part, step) {
  const form = find(`#${part} form, form#${part}`);
  form.addEventListener("submit", event => {
    event.preventDefault();
    act(part, async () => {
      const shown = await step(Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, value.trim()])));
      form.reset();
      return shown;
    });
  });
}

onSubmit("sign-in", async fields => {
  key = fields.key;
  await call("GET", "subscriptions?limit=1").catch(error => {
    key = null;
    throw error;
  });
  find("#sign-in").hidden = true;
  find("main").hidden = find("#sign-out").hidden = false;
});

onSubmit("subscriptions", async fields => {
  const terms = {
    types: list(fields.types),
    [fields.destination.includes("/") ? "url" : "endpoint"]: fields.destination,
    view: fields.view || undefined,
    format: fields.format || undefined,
    source: fields.source || undefined,
    where: pairs(fields.where),
  };
  const { data } = await call("PUT", subscription(fields.name), terms, { "If-None-Match": "*" }).catch(error => {
    throw error.status === 412 ? new Error("A subscription has that name already.") : error;
  });
  watch(data.name);
  return ["Copy the secret now. It is not shown again: ", element("code", {}, data.secret)];
});

onSubmit("links", async fields => {
  const { data } = await call("POST", "links", {
    action: fields.action,
    values: pairs(fields.values),
    view: fields.view || undefined,
    expiresIn: Math.round(fields.hours * 3600),
    audience: list(fields.audience),
    maxUses: fields.maxUses ? Number(fields.maxUses) : undefined,
  });
  return ["Copy the link now. It is not shown again: ", element("code", {}, data.url)];
});

find("#sign-out").onclick = () => location.reload();

(async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, 1500);
})();
