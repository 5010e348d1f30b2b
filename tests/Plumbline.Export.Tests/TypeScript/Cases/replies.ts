// The client against a fetch of our own, for what it makes of options and of odd replies.
import { equal, refusal } from "./assert";
import { createClient as createStock } from "./stock";
import { createClient, type ClientOptions } from "./zoo";

let sent = { url: "", init: {} as RequestInit };
const header = (name: string) => new Headers(sent.init.headers).get(name);
const params = { path: { id: "7" }, query: { fields: [] } };
const door = { params: { path: { undeclared: "a" } } };

function answering(body: string | Uint8Array<ArrayBuffer> | null, type = "application/json", status = 200, options: ClientOptions = {}) {
    return createClient({
        ...options,
        fetch: async (url, init) => {
            sent = { url, init };
            return new Response(body, { status, headers: { "content-type": type } });
        },
    });
}

async function requests() {
    await answering("{}").getKeeper({ params });
    equal([sent.url, header("accept")], ["https://eu.zoo.example/v1/keepers/7", "application/json, application/problem+json;q=0.5, text/plain;q=0.5"]);
    const client = answering("{}", undefined, 200, { baseUrl: "/api/?v=1", headers: { "X-A": "client", "X-B": "client" }, credentials: "include" });
    await client.search({ params: { query: { term: "a b" } }, headers: { "x-b": "call" }, redirect: "manual" });
    equal([sent.url, header("x-a"), header("x-b")], ["/api/search?v=1&all=1&term=a%20b", "client", "call"]);
    equal(Object.keys(sent.init).sort(), ["credentials", "headers", "method", "redirect"]);
    await client.COPY("/keepers/{id}", { params: { path: params.path } });
    equal(sent.init.method, "COPY");
    await client.addPhoto({ contentType: "image/*", body: new Blob(["x"], { type: "image/gif" }) });
    equal(header("content-type"), "image/gif");
    await client.addPhoto({ contentType: "multipart/form-data", body: { file: new File(["x"], 'a"b.gif') } });
    equal((await (sent.init.body as Blob).text()).split("\r\n").slice(1, 5), ['Content-Disposition: form-data; name="file"; filename="a\\"b.gif"', "Content-Type: image/png", "", "x"]);
    equal(await refusal(createStock().setLevel({ params: { path: { sku: "a" } }, body: { count: 1 } })), "TypeError: PUT /levels/{sku} has no absolute URL; give createClient a baseUrl");
}

async function credentials() {
    const sentWith = async (auth: ClientOptions["auth"]) => {
        await answering("{}", undefined, 200, { auth }).door(door);
        return [sent.url.replace("https://doors.zoo.example/doors/a", ""), header("authorization"), header("x-key"), header("cookie")];
    };
    equal(await sentWith({ key: "k", basic: { username: "é", password: "p" }, query: "q" }), ["", "Basic w6k6cA==", "k", null]);
    equal(await sentWith({ key: "k", oauth: async (scopes) => scopes.join("+") }), ["", "Bearer open+close", null, null]);
    equal(await sentWith({ oauth: () => undefined, query: "a&b" }), ["?key=a%26b", null, null, null]);
    equal(await sentWith({ session: "a=/+" }), ["", null, null, "sid=a=/+"]);
    equal(await sentWith({}), ["", null, null, null]);
    const client = answering("{}", undefined, 200, { auth: { oauth: "t" } });
    await client.getKeeper({ params });
    equal(header("authorization"), null);
    await client.door({ ...door, auth: { oauth: "own" } });
    equal(header("authorization"), "Bearer own");
}

async function replies() {
    equal((await answering('{"id":1}', "text/html").getKeeper({ params })).data, { id: 1 });
    equal((await answering("").getKeeper({ params })).data, undefined);
    equal((await answering("<a/>", "application/xml").getKeeper({ params, accept: "application/xml" })).data, "<a/>");
    equal((await answering(new Uint8Array([0xe9]), "text/plain; charset=iso-8859-1", 503).getKeeper({ params })).error, "é");
    equal((await answering("<html>", "application/json", 502).getKeeper({ params })).error, "<html>");
    equal(await refusal(answering("{").getKeeper({ params })), "SyntaxError: GET /keepers/{id} answered 200 with a body that is not JSON");
    equal((await answering("12", "text/plain").addPhoto()).data?.size, 2);
    equal((await answering("1\r\n\n2\n", "application/jsonl").feed()).data, [1, 2]);
    const events = await answering("data: 1\n\n", "text/event-stream").feed({ accept: "text/event-stream" });
    equal(await new Response(events.data ?? null).text(), "data: 1\n\n");
    equal(await (await answering("{").send("GET", "/feed")).text(), "{");
    const undocumented = await answering('{"a":1}', undefined, 418).feed();
    equal([undocumented.ok, undocumented.status, undocumented.error], [false, 418, { a: 1 }]);
}

void requests().then(credentials).then(replies).then(() => console.log("done"));
