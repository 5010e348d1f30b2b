// Only compiled. Each `same` and each expected error is an assertion.
import { createClient, type components, type InputAssigned, type InputKeeper, type InputVehicle, type operations, type paths, type webhooks } from "./zoo";
import type * as split from "./split";
import type * as stock from "./stock";

type Schemas = components["schemas"];
type IsAny<T> = 0 extends 1 & T ? true : false;
type Same<A, B> = IsAny<A> extends true ? false : [A, B] extends [B, A] ? true : false;
declare function same<A, B>(...proof: Same<A, B> extends true ? [] : [never]): void;
type Keeper = { id: number; name: string; pin?: string; age?: number | null; boss?: Keeper };
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export function layout() {
    // @ts-expect-error: the check itself can fail
    same<Schemas["Keeper"], { id: number }>();
    same<paths["/keepers/{id}"]["get"]["responses"][200]["content"]["application/json"], Keeper>();
    same<paths["/keepers/{id}"]["get"]["responses"][200]["headers"]["ETag"], string>();
    same<paths["/keepers/{id}"]["parameters"]["path"], { id: string }>();
    same<paths["/empty"]["get"], undefined>();
    same<operations["get-keeper"]["parameters"]["query"], { fields: ("name" | "age")[] }>();
    same<operations["get-keeper"]["parameters"]["header"], { Authorization?: string } | undefined>();
    same<operations["get-keeper"]["responses"][404], components["responses"]["Missing"]>();
    same<operations["addPhoto"]["callbacks"]["done"]["{$request.query.url}"]["post"]["requestBody"]["content"]["application/json"], boolean>();
    same<webhooks["hired"]["post"]["requestBody"]["content"]["application/json"], Keeper>();
    same<components["requestBodies"]["Keeper"]["content"]["application/json"], InputKeeper>();
    same<components["parameters"]["Id"], string>();
    same<components["headers"]["Unused"], number>();

    type Node = { name: string; children?: Node[] };
    same<split.components["schemas"]["node"], Node>();
    same<split.paths["/nodes"]["post"]["requestBody"]["content"]["application/json"], Node>();
    same<split.operations["addNode"]["responses"][200]["content"]["application/json"], { root: Node; note?: string | null }>();
    same<split.components["responses"]["Tree"], split.operations["addNode"]["responses"][200]>();
    same<stock.paths["/levels/{sku}"]["put"]["requestBody"]["content"]["application/json"], { count: number }>();
    same<stock.operations["set_level"]["parameters"]["path"], { sku: string }>();
}

export function schemas(pet: Schemas["Pet"], cat: Schemas["Cat"], vehicle: Schemas["Vehicle"]) {
    same<Schemas["Alias"], Keeper>();
    same<Schemas["Size"], "small" | 2 | true | null | [1] | { a: -1.5 }>();
    same<Schemas["Maybe"], { a: string } | null>();
    same<Schemas["Slip"], string[]>();
    same<Schemas["Point"], [number, (string | boolean)?]>();
    same<Schemas["Row"], [string, ...number[]]>();
    same<Schemas["Counts"][string], number>();
    same<Schemas["Sealed"][string], never>();
    same<Schemas["Json"], Json>();
    same<Schemas["Assigned"], { id: number; nick: string }>();
    same<InputAssigned, { id?: number; nick: string }>();
    ({ count: 1, "x-a": "b" }) satisfies Schemas["Labels"];
    ({ kind: "a", extra: 1 }) satisfies Schemas["Conditional"];
    ({ type: "any other" }) satisfies InputVehicle;
    cat satisfies Schemas["Pet"];
    // @ts-expect-error: a dog's fields under a cat's tag
    ({ kind: "cat", bark: "woof" }) satisfies Schemas["Pet"];
    same<typeof pet.kind, "cat" | "Dog">();
    return [pet.kind === "cat" ? pet.lives : pet.bark, vehicle.type === "Truck" ? vehicle.load : vehicle.type];
}

export async function calls(keeper: Schemas["Keeper"]) {
    const client = createClient({ auth: { basic: { username: "a", password: "b" }, oauth: async (scopes) => scopes.join() }, fetch });
    const params = { path: { id: "7" } };
    await client.PUT("/keepers/{id}", { params, body: { name: "Ada", pin: "1", boss: { name: "Bo", pin: "2" } } });
    await client.putKeeper({ params, body: { id: keeper.id, name: keeper.name, pin: "1" } });
    await client.COPY("/keepers/{id}", { params });
    await client.addPhoto();
    await client.addPhoto({ contentType: "multipart/form-data", body: { file: new Blob() } });
    await client.addPhoto({ contentType: "image/*", body: new Uint8Array(1) });
    await client.search();

    // @ts-expect-error: no such path
    await client.GET("/keeper");
    // @ts-expect-error: the path has no such method
    await client.POST("/feed");
    // @ts-expect-error: nor through send
    await client.send("POST", "/feed");
    // @ts-expect-error: no options at all
    await client.GET("/keepers/{id}");
    // @ts-expect-error: a required query parameter is missing
    await client.GET("/keepers/{id}", { params });
    // @ts-expect-error: a path's variable is needed, declared or not
    await client.door();
    // @ts-expect-error: not in the enum
    await client.getKeeper({ params: { ...params, query: { fields: ["pin"] } } });
    // @ts-expect-error: a misspelt parameter
    await client.search({ params: { query: { tern: "a" } } });
    // @ts-expect-error: the body is missing
    await client.putKeeper({ params });
    // @ts-expect-error: a write-only property is still required here
    await client.putKeeper({ params, body: { name: "Ada" } });
    // @ts-expect-error: a wrong type
    await client.putKeeper({ params, body: { name: 1, pin: "1" } });
    // @ts-expect-error: a misspelt property
    await client.putKeeper({ params, body: { name: "Ada", pin: "1", aeg: 3 } });
    // @ts-expect-error: it takes no body
    await client.feed({ body: {} });
    // @ts-expect-error: there are two media types, and neither is JSON
    await client.addPhoto({ body: { file: new Blob() } });
    // @ts-expect-error: not on offer
    await client.feed({ accept: "text/html" });
    // @ts-expect-error: no such scheme
    createClient({ auth: { bearer: "a" } });
    // @ts-expect-error: read-only
    keeper.id = 1;

    const query = { ...params, query: { fields: [] } };
    const read = await client.GET("/keepers/{id}", { params: query });
    if (read.ok) same<[typeof read.status, typeof read.data], [200, Keeper]>();
    if (read.status === 404) same<typeof read.error, { title: string }>();
    if (read.status === 503) same<typeof read.error, string>();
    if (read.status === 418) same<typeof read.error, unknown>();
    const put = await client.putKeeper({ params, body: { name: "Ada", pin: "1" } });
    if (put.ok) same<[typeof put.status, typeof put.data], [204, undefined]>();
    else same<typeof put.error, { title: string }>();

    const others = [
        await client.getKeeper({ params: query, accept: "application/xml" }),
        await client.HEAD("/keepers/{id}", { params }),
        await client.addPhoto(),
        await client.feed(),
        await client.feed({ accept: "text/event-stream" }),
        await client.search(),
    ] as const;
    type Data<I extends number> = Extract<(typeof others)[I], { ok: true }>["data"];
    same<[Data<0>, Data<1>, Data<2>, Data<3>, Data<4>, Data<5>], [string, undefined, Blob, number[], ReadableStream<Uint8Array>, unknown]>();
}
