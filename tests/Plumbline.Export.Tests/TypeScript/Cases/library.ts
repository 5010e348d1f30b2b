import { baseUrl, equal, refusal } from "./assert";
import { createClient } from "./lending";
import { createClient as createLogin } from "./oauth";

async function main() {
    const login = createLogin({ baseUrl });
    const refused = await login.issueToken({ body: { grant_type: "client_credentials", client_id: "catalogue-sync", client_secret: "a&b=c" } });
    equal([refused.status, refused.status === 401 && refused.error.error], [401, "invalid_client"]);
    const token = await login.issueToken({ body: { grant_type: "client_credentials", client_id: "catalogue-sync", client_secret: "sample-client-secret" } });
    const staff = await login.issueToken({ body: { grant_type: "password", username: "librarian", password: "sample-password" } });
    equal((await createClient({ baseUrl }).listBooks()).status, 401);

    const client = createClient({ baseUrl, auth: { service: token.data?.access_token, staff: staff.data?.access_token } });
    const created = await client.POST("/books", { body: { title: "Émile", year: 1762, authors: ["Rousseau"] } });
    if (!created.ok) {
        throw new Error(JSON.stringify(created));
    }
    const params = { path: { bookId: created.data.id } };
    equal([created.status, created.response.headers.get("location")], [201, `/books/${created.data.id}`]);
    await client.createBook({ body: { title: "Candide", year: 1759 } });
    equal((await client.GET("/books/{bookId}", { params })).data?.title, "Émile");
    equal((await client.changeBook({ params, body: { subtitle: "On education" } })).data?.subtitle, "On education");
    equal((await client.listBooks({ params: { query: { year: 1762, limit: 5 } } })).data?.items.map((book) => book.title), ["Émile"]);

    const png = new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0xff]);
    equal((await client.uploadCover({ params, body: { image: png, caption: "Front" } })).data, { kind: "png", size: 9, caption: "Front" });
    const member = await client.POST("/members", { body: { name: "Ada", email: "ada@example.com", pin: "1234" } });
    equal([member.data?.name, member.data?.pin], ["Ada", undefined]);

    const invalid = await client.createBook({ body: { title: "" } });
    equal(invalid.status === 400 && invalid.error.status, 400);
    equal((await refusal(client.getBook({ params, signal: AbortSignal.abort() }))).split(":")[0], "AbortError");

    const deleted = await client.DELETE("/books/{bookId}", { params });
    equal([deleted.ok, deleted.status, deleted.data], [true, 204, undefined]);
    const gone = await client.getBook({ params });
    equal([gone.ok, gone.status === 404 && gone.error.status], [false, 404]);
    console.log("done");
}

void main();
