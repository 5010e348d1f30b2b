// Has pact-js write pacts into FOLDER/pacts, and lists in FOLDER/answers.json a right and a wrong provider's answer to each interaction.
const fs = require("node:fs");
const { PactV2, PactV3, PactV4, MessageConsumerPact, MatchersV2: M2, MatchersV3: M, XmlBuilder } = require("@pact-foundation/pact");

const folder = process.argv[2];
const settings = (consumer) => ({ consumer, provider: "pottery", dir: `${folder}/pacts`, logLevel: "error", host: "127.0.0.1" });
const JSON_TYPE = { "Content-Type": "application/json" };
const answers = {};
const json = (value) => ({ body: JSON.stringify({ value, extra: "is allowed" }) });

// Each case has a template, a value that fits it and one that does not.
const v2Bodies = {
  literal: ["vase", "vase", "jug"],
  like: [M2.like(1), 99, "99"],
  "like-object": [M2.like({ name: "a", sizes: [1] }), { name: "b", sizes: [2] }, { name: "b" }],
  "each-like": [M2.eachLike({ id: 1 }, { min: 2 }), [{ id: 5 }, { id: 6 }, { id: 7 }], [{ id: 5 }]],
  term: [M2.term({ generate: "A-1", matcher: "^[A-Z]-\\d+$" }), "Z-42", "z-42"],
  uuid: [M2.uuid(), "0b9a4f6e-3c1d-4e2f-8a7b-6c5d4e3f2a1b", "not-one"],
  "date-time": [M2.iso8601DateTime(), "2031-02-03T04:05:06+01:00", "yesterday"],
  email: [M2.email(), "ann@example.com", "ann"],
  ip: [M2.ipv4Address(), "192.0.2.1", "192.0.2.x"],
  "list-order": [[1, 2], [1, 2], [2, 1]],
};
const v3Bodies = {
  like: [M.like("a"), "b", null],
  "each-like": [M.eachLike({ id: M.integer(1), tags: M.eachLike("x") }), [{ id: 2, tags: ["y", "z"] }], [{ id: 2, tags: ["y", 3] }]],
  "at-least": [M.atLeastLike(1, 2), [1, 2, 3], [1]],
  "at-most": [M.atMostLike(1, 2), [5, 6], [5, 6, 7]],
  between: [M.constrainedArrayLike("a", 1, 2), ["b"], ["b", "c", "d"]],
  boolean: [M.boolean(true), false, 0],
  integer: [M.integer(1), -7, 1.5],
  decimal: [M.decimal(1.5), 2.25, "x"],
  number: [M.number(1), 2.5, true],
  string: [M.string("a"), "", 5],
  regex: [M.regex(/^\d{3}$/, "123"), "456", "4567"],
  equal: [M.like({ fixed: M.equal("a"), free: "b" }), { fixed: "a", free: "c" }, { fixed: "z", free: "c" }],
  datetime: [M.datetime("yyyy-MM-dd'T'HH:mm:ssXXX", "2030-01-01T10:00:00+01:00"), "2031-12-31T23:59:59-05:00", "2031-12-31 23:59"],
  date: [M.date("dd/MM/yyyy", "31/01/2030"), "01/12/2031", "2031-12-01"],
  time: [M.time("HH:mm", "10:00"), "23:59", "25:00"],
  includes: [M.includes("clay"), "red clay pot", "red pot"],
  null: [M.nullValue(), null, "null"],
  uuid: [M.uuid("0b9a4f6e-3c1d-4e2f-8a7b-6c5d4e3f2a1b"), "11111111-2222-4333-8444-555555555555", "1111"],
  url: [M.url2("http://example.invalid", ["pots", M.regex("\\d+", "1")]), "https://pots.invalid/pots/77", "https://pots.invalid/kilns/77"],
  "each-key-like": [M.eachKeyLike("a", { size: M.integer(1) }), { x: { size: 2 }, y: { size: 3 } }, { x: { size: "big" } }],
  "array-containing": [M.arrayContaining({ kind: "jug", id: M.integer(1) }), [{ kind: "vase" }, { kind: "jug", id: 9 }], [{ kind: "vase", id: 9 }]],
};
const v4Bodies = {
  ...v3Bodies,
  "each-key": [M.eachKeyMatches({ aa: "x" }, M.regex("^[a-z]+$", "aa")), { bb: "x", cc: "x" }, { B2: "x" }],
  "each-value": [M.eachValueMatches({ a: "x1" }, M.regex("^x\\d$", "x1")), { a: "x2", b: "x3" }, { a: "x2", b: "y" }],
};

const xml = new XmlBuilder("1.0", "UTF-8", "pots").build((root) => root.eachLike("pot", { id: M.integer(1) }, (pot) => pot.appendElement("name", {}, M.string("jug"))));
const inXml = (body) => ({ type: "application/xml", body });
const headerAnswers = (name, right, wrong) => [{ headers: { [name]: right } }, { headers: { [name]: wrong } }];

// A case is [name, request, response, right answer, wrong answer, state].
const ofBodies = (bodies) => Object.entries(bodies).map(([name, [value, right, wrong]]) => [name, {}, { headers: JSON_TYPE, body: { value } }, json(right), json(wrong)]);
const common = [
  ["status", { method: "DELETE" }, { status: 204 }, { status: 204 }, { status: 404 }],
  ["header", {}, { headers: { "X-Kiln": "gas" } }, ...headerAnswers("x-kiln", "gas", "wood")],
  ["query", { query: { glaze: ["red", "blue & green"], "a b": "1+1" }, headers: { "X-Shop": "north" } }, {}, {}, { status: 500 }, ["pots exist"]],
  ["post", { method: "POST", headers: JSON_TYPE, body: { name: "jüg", sizes: [1, 2.5] } }, { status: 201 }, { status: 201 }, { status: 200 }],
];
const plain = { headers: { "Content-Type": "text/plain" }, contentType: "text/plain", body: "fired" };
const text = ["text", {}, plain, { type: "text/plain; charset=utf-8", body: "fired" }, { type: "text/plain", body: "raw" }];

// For V4, pact-js writes such a body as bytes of which only the type is checked.
const bytes = ["bytes", {}, plain, { type: "text/plain", body: "raw" }, json("fired")];
const later = [
  ...common,
  ["header-regex", {}, { headers: { ETag: M.regex("^v\\d+$", "v1") } }, ...headerAnswers("ETag", "v22", "w22")],
  ["xml", {}, { headers: { "Content-Type": "application/xml" }, contentType: "application/xml", body: xml },
    inXml('<pots><pot id="7"><name>vase</name></pot><pot id="8"><name>cup</name></pot></pots>'), inXml('<pots><pot id="7"><title>vase</title></pot></pots>')],
  ["injected", {
    method: "PUT",
    suffix: (path) => M.fromProviderState(`${path}/\${id}`, `${path}/1`),
    query: { owner: M.fromProviderState("${owner}", "nobody") },
    headers: { ...JSON_TYPE, "X-Pot": M.fromProviderState("pot-${id}", "pot-1") },
    body: { id: M.fromProviderState("${id}", 1), label: M.fromProviderState("${owner}'s ${colour} pot", "a pot") },
  }, {}, {}, { status: 409 }, ["a pot exists", { colour: "red", size: 2 }]],
];

async function call(base, { method, path, query, headers, body }) {
  const pairs = Object.entries(M.reify(query ?? {})).flatMap(([name, values]) => [values].flat().map((value) => `${encodeURIComponent(name)}=${encodeURIComponent(value)}`));
  await fetch(`${base}${M.reify(path)}${pairs.length ? "?" : ""}${pairs.join("&")}`, { method, headers: M.reify(headers ?? {}), body: body && JSON.stringify(M.reify(body)) });
}

function* interactions(version, cases) {
  for (const [name, { suffix = (path) => path, ...request }, response, right, wrong, state] of cases) {
    const description = `${version}-${name}`;
    answers[description] = { right, wrong };
    yield { description, state, request: { method: "GET", path: suffix(`/${description}`), ...request }, response: { status: 200, ...response } };
  }
}

const given = (pact, state) => (state ? pact.given(...state) : pact);

// On a busy machine, pact-js now and then says that a request which its mock has answered never came. It writes nothing then.
const persist = (test, tries = 10) => test().catch((error) => (tries > 1 ? persist(test, tries - 1) : Promise.reject(error)));

// A PactV2 serves one interaction, and cannot take its port again at once.
async function writeV2() {
  for (const { description, state, request, response } of interactions("v2", [...ofBodies(v2Bodies), ...common, text])) {
    await persist(async () => {
      const pact = new PactV2({ ...settings("v2"), spec: 2 });
      await pact.setup();
      await pact.addInteraction({ state: state?.[0], uponReceiving: description, withRequest: request, willRespondWith: response });
      await call(pact.mockService.baseUrl, request);
      await pact.verify();
    });
  }
}

async function writeV3() {
  for (const { description, state, request, response } of interactions("v3", [...ofBodies(v3Bodies), ...later, text])) {
    await persist(() => given(new PactV3(settings("v3")), state).uponReceiving(description).withRequest(request).willRespondWith(response)
      .executeTest((mock) => call(mock.url, request)));
  }
}

async function writeV4() {
  const statusClass = ["status-class", {}, { status: M.matchStatus(200, "success") }, { status: 202 }, { status: 400 }];
  const fill = ({ query, headers, body, contentType }) => (builder) => {
    query && builder.query(query);
    headers && builder.headers(headers);
    body && (contentType === "application/xml" ? builder.xmlBody(body) : contentType ? builder.body(contentType, Buffer.from(body)) : builder.jsonBody(body));
  };
  for (const { description, state, request, response } of interactions("v4", [...ofBodies(v4Bodies), ...later, bytes, statusClass])) {
    await persist(() => given(new PactV4(settings("v4")).addInteraction(), state).uponReceiving(description)
      .withRequest(request.method, request.path, fill(request)).willRespondWith(response.status, fill(response))
      .executeTest((mock) => call(mock.url, request)));
  }
}

async function writeMessages() {
  const content = { value: { id: M.integer(1), glazes: M.eachLike("red") } };
  const message = (id, topic) => ({ ...json({ id, glazes: ["blue"] }), headers: { "Pact-Message-Metadata": btoa(JSON.stringify({ topic })) } });
  for (const [name, wrong] of [["content", message("7", "kiln")], ["metadata", message(7, "shop")]]) {
    answers[`v3-message-${name}`] = answers[`v4-message-${name}`] = { right: message(7, "kiln"), wrong };
    await new MessageConsumerPact(settings("v3-messages")).given("a pot exists", { colour: "red" }).expectsToReceive(`v3-message-${name}`)
      .withContent(content).withMetadata({ topic: "kiln" }).verify(async () => {});
    await new PactV4(settings("v4")).addAsynchronousInteraction().given("pots exist")
      .expectsToReceive(`v4-message-${name}`, (builder) => builder.withJSONContent(content).withMetadata({ topic: "kiln" })).executeTest(async () => {});
  }
}

writeV2().then(writeV3).then(writeV4).then(writeMessages).then(() => fs.writeFileSync(`${folder}/answers.json`, JSON.stringify(answers)));
