namespace Plumbline.Consumers.Tests;

public class CallFixTests
{
    [Fact]
    public void Replies_in_one_function_get_different_names() => Fixed.AsMarked("A.cs", """
        class A(HttpClient http) {
            async Task F() {
                «→var response = »await http.GetAsync("products/1");«→
                response.EnsureSuccessStatusCode();»
                «→var response2 = »await http.GetAsync("orders/1");«→
                response2.EnsureSuccessStatusCode();»
            }
        }
        """);

    [Theory]
    [InlineData("a.js", """
        async function f() {
            const res = await fetch('/api/orders') // all«→
            if (!res.ok) {
                throw new Error(`Request failed with status ${res.status}`)
            }»
            show(await res.json())
            «show(await (await fetch('/api/categories'))→const response = await fetch('/api/categories')
            if (!response.ok) {
                throw new Error(`Request failed with status ${response.status}`)
            }
            show(await response».json())
        }
        """)]
    [InlineData("a.js", """
        fetch("/api/orders")«→
          .then((response) => {
            if (!response.ok) {
              throw new Error(`Request failed with status ${response.status}`);
            }
            return response;
          })»
          .then((r) => r.json())
          .then(show);
        """)]
    [InlineData("a.js", "import axios from 'axios';\naxios.get('/api/orders').then((r) => show(r.data))«→.catch((error) => console.error(error))»;\n")]
    [InlineData("a.js", "import axios from 'axios';\nasync function f() {\n  await axios.get('/api/orders');\n}\n")]
    [InlineData("a.js", """
        const get = (path) => fetch('/api' + path);
        async function f() {
          const r = await get('/orders');«→
          if (!r.ok) {
            throw new Error(`Request failed with status ${r.status}`);
          }»
          show(await r.json());
        }
        async function g() { return (await get('/products/1')).status === 404; }
        """)]
    [InlineData("a.py", "import requests\ndef f():\n\tr = requests.get(\n\t\tBASE + '/orders')«→\n\tr.raise_for_status()»\n\tprint(r.json())\n")]
    [InlineData("a.py", "import requests\ndef f(response):\n    «return →response2 = »requests.get(BASE + '/orders')«→\n    response2.raise_for_status()\n    return response2».json()\n")]
    [InlineData("a.py", "import requests\ndef f():\n    «→response = »requests.post(BASE + '/orders/1/cancellation')«→\n    response.raise_for_status()»")]
    [InlineData("a.py", "import requests\nwith requests.get(BASE + '/orders') as r:\n    «→r.raise_for_status()\n    »print(r.json())\n")]
    [InlineData("a.py", "import requests\nif x: r = requests.get(BASE + '/orders'); print(r.json())\nprint([requests.get(BASE + '/categories').json() for _ in y])\n")]
    [InlineData("A.cs", """
        class A(HttpClient http)
        {
            async Task F()
            {
                using var r = await http.GetAsync("orders").ConfigureAwait(false);«→
                r.EnsureSuccessStatusCode();»
                Show(await r.Content.ReadAsStringAsync());
                «→var response = »await http.PostAsync("orders/1/cancellation", null);«→
                response.EnsureSuccessStatusCode();»
            }

            async Task G() => Show(await (await http.GetAsync("categories"))«→.EnsureSuccessStatusCode()».Content.ReadAsStringAsync());
        }
        """)]
    [InlineData("A.java", """
        class A {
          void f() {
            «show(→var response = »http.send(HttpRequest.newBuilder(URI.create(base + "/orders")).build(), ofString())«→;
            if (response.statusCode() >= 400) {
              throw new IllegalStateException("Request failed with status " + response.statusCode());
            }
            show(response».body());
          }
        }
        """)]
    [InlineData("a.go", "package a\n\nimport (\n\t\"encoding/json\"\n\t«→\"fmt\"\n\t»\"net/http\"\n)\n\nfunc f(v any) (int, error) {\n\tr, err := http.Get(base + \"/orders\")\n\tif err != nil {\n\t\treturn 0, err\n\t}\n\tdefer r.Body.Close()"
        + "«→\n\tif r.StatusCode >= 400 {\n\t\treturn 0, fmt.Errorf(\"request failed with status %s\", r.Status)\n\t}»\n\treturn 1, json.NewDecoder(r.Body).Decode(v)\n}\n")]
    [InlineData("a.go", "package a\nimport \"fmt\"\nimport \"net/http\"\nfunc f() (n int, err error) {\n\tr, err := http.Get(base + \"/orders\")\n\tif err != nil {\n\t\treturn\n\t}"
        + "«→\n\tif r.StatusCode >= 400 {\n\t\terr = fmt.Errorf(\"request failed with status %s\", r.Status)\n\t\treturn\n\t}»\n\treturn\n}\n"
        + "func g() ([]T, T, error) {\n\tr, _ := http.Get(base + \"/categories\")«→\n\tif r.StatusCode >= 400 {\n\t\treturn nil, *new(T), fmt.Errorf(\"request failed with status %s\", r.Status)\n\t}»\n\treturn h()\n}\n")]
    [InlineData("a.go", "package a\nimport \"net/http\"\nfunc f(fmt string) error {\n\tr, err := http.Get(base + \"/orders\")\n\tif err != nil {\n\t\treturn err\n\t}\n\treturn r.Body.Close()\n}\n")]
    public void Error_handling_is_added_in_the_files_own_style_or_not_at_all(string name, string code) => Fixed.AsMarked(name, code);

    [Theory]
    [InlineData("const u = await api(`/«user→customer»s/${id}`); u.«name→fullName»")]
    [InlineData("const P = '/«user→customer»s'; api(P + '/' + id); api(P + '/7')")]
    [InlineData("const P = '/users/'; api(P + id); api(P + id + '/wishlist')")]
    public void A_deprecated_call_goes_to_its_successor(string code) =>
        Fixed.AsMarked("a.js", "async function api(p) { const r = await fetch('/api' + p); if (!r.ok) throw r; return r.json() }\n" + code);

    [Fact]
    public void A_successor_that_would_break_the_call_is_not_taken()
    {
        using var folder = new TempFolder();
        var held = Fixed.Open(folder.Write("api.yaml", """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /a: {get: {deprecated: true, x-successor: /v2/a, responses: {'200': {description: d, content: {application/json: {schema: {properties: {x: {}, y: {}}}}}}}}}
              /v2/a: {get: {responses: {'200': {description: d, content: {application/json: {schema: {properties: {x: {}}}}}}}}}
            """));

        Fixed.AsMarked("a.js", "import axios from 'axios'\ntry { use((await axios.get('/«→v2/»a')).data.x,\n(await axios.get('/a')).data.y) } catch {}", held);
    }

    [Theory]
    [InlineData("""
        class Api {
          private async send<T>(method: string, path: string, body?: unknown): Promise<T> {
            const r = await fetch(this.base + path, { method, body: JSON.stringify(body) });
            if (!r.ok) throw r;
            return r.json();
          }

          notes() {
            return this.send<Note[]>('GET', '/notes');
          }«→

          async addNote(body: Note): Promise<Note> {
            return this.send<Note>('POST', '/notes', body);
          }

          async deleteNotesById(id: string, query: { 'dry-run'?: string } = {}): Promise<void> {
            await this.send<void>('DELETE', `/notes/${encodeURIComponent(id)}?${new URLSearchParams(query)}`);
          }»
        }
        interface Note { text?: string }
        """)]
    [InlineData("""
        export class NotesClient {
            public async add(text: string) {
                const res = await fetch(`${this.base}/notes`, { method: "POST", headers: this.headers, body: JSON.stringify({ text }) })
                if (!res.ok) throw res
            }«→

            public async listNotes(): Promise<{ text?: string }[]> {
                const response = await fetch(`${this.base}/notes`, { method: "GET", headers: this.headers })
                if (!response.ok) {
                    throw new Error(`Request failed with status ${response.status}`)
                }
                return (await response.json()) as { text?: string }[]
            }

            public async deleteNotesById(id: string, query: { "dry-run"?: string } = {}): Promise<void> {
                const response = await fetch(`${this.base}/notes/${encodeURIComponent(id)}?${new URLSearchParams(query)}`, { method: "DELETE", headers: this.headers })
                if (!response.ok) {
                    throw new Error(`Request failed with status ${response.status}`)
                }
            }»
        }
        """)]
    [InlineData("""
        class NotesApi {
          async list() {
            const r = await fetch(base + '/notes', { headers: this.auth });
            if (!r.ok) throw r;
            await fetch(`${base}/notes/1`, { method: 'DELETE' }).then((d) => d.ok);
          }«→

          async addNote(body: { text?: string }): Promise<{ text?: string }> {
            const response = await fetch(`${base}/notes`, { method: 'POST', headers: { ...this.auth, 'Content-Type': 'application/json' }, body: JSON.stringify(body) });
            if (!response.ok) {
              throw new Error(`Request failed with status ${response.status}`);
            }
            return (await response.json()) as { text?: string };
          }»
        }
        """)]
    public void A_client_class_gets_its_missing_methods(string code)
    {
        using var folder = new TempFolder();
        Fixed.AsMarked("a.ts", code, Fixed.Open(folder.Write("api.yaml", """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /notes:
                get: {operationId: list-notes, responses: {'200': {description: d, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Note'}}}}}}}
                post:
                  operationId: addNote
                  requestBody: {content: &note {application/json: {schema: {$ref: '#/components/schemas/Note'}}}}
                  responses: {'201': {description: d, content: *note}}
              /notes/{id}:
                parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                delete: {parameters: [{name: dry-run, in: query, schema: {type: boolean}}], responses: {'204': {description: d}}}
                put: {deprecated: true, responses: {'204': {description: d}}}
            components: {schemas: {Note: {type: object, properties: {text: {type: string}}}}}
            """)));
    }
}
