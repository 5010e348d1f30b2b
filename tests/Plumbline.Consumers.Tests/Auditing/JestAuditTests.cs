namespace Plumbline.Consumers.Tests;

public class JestAuditTests
{
    private static void Check(string code) => Audited.Check(("api.test.ts", "const BASE = process.env.API_URL;\n" + code));

    [Fact]
    public void Matchers_are_classed() => Check("""
        import { describe, expect, it } from "vitest";

        it("reads a user", async () => {
          const response = await fetch(`${BASE}/users/7`);
          expect(response.ok).toBe(true);
          expect([200, 404]).toContain(response.status);
          expect(response.headers.get("content-type")).toMatch(/json/);
          const user = await response.json();
          expect(user).toMatchObject({ role: "admin", name: expect.any(String), tags: expect.any(Array) });
          expect(typeof user.id).toBe("number");
          expect(Array.isArray(user.tags)).toBe(true);
          expect(user).not.toHaveProperty("password");
          expect(user.name).toBeTruthy();
          expect(Object.keys(user)).toEqual(expect.arrayContaining(["id", "name"]));
          if (user.nick) expect(typeof user.nick).toBe("string");
          expect(user).toHaveProperty("id", 7); // expect: echoed-value
          expect(user.nick).toBeDefined(); // expect: assumed-optional-field
          expect(user.bio).not.toBeNull(); // expect: assumed-optional-field
          expect(user.tags).toEqual(["a", "b"]); // expect: list-order
          expect([...user.tags].sort()).toEqual(["a", "b"]); // expect: stored-data
          expect(user.tags).toEqual(expect.arrayContaining(["a", "b"])); // expect: stored-data
          expect(user).toMatchSnapshot(); // expect: whole-object
          expect(user.score).toBeGreaterThan(10); // expect: forbidden-value
          expect(typeof user.id).toBe("string"); // expect: forbidden-value
          expect(user.name).toHaveLength(21); // expect: forbidden-value
          expect(user.role).toMatch(/^owner$/); // expect: forbidden-value
          expect(user).not.toHaveProperty("email"); // expect: forbidden-absence
          expect(user).toEqual(expect.objectContaining({
            role: "admin",
            state: "new", // expect: forbidden-value
          }));
        });

        it("lists users", async () => {
          const users = await fetch(`${BASE}/users`).then((response) => response.json());
          expect(users.map((user) => user.name)).toEqual(["Ada", "Zoe"]); // expect: list-order
          expect(users.map((user) => user.name)).toContain("Ada"); // expect: stored-data
          expect(users.every((user) => user.role === "admin")).toBe(true);
          expect(users.some((user) => user.role === "owner")).toBe(true); // expect: forbidden-value
          expect(users.find((user) => user.id === 7).name).toBe("Ada"); // expect: stored-data
          expect(users.length).toBeGreaterThan(0); // expect: likely-property
          users.forEach((user) => expect(user.state).toBe("new")); // expect: forbidden-value
          expect(users.find((user) => user.id === 8)).toBeUndefined();
          expect(users[users.length - 1].name).toBe("Zoe"); // expect: list-order
          const [first] = users;
          expect(first.name).toBe("Ada"); // expect: list-order
        });

        it("is healthy", async () => {
          const response = await fetch(`${BASE}/health`);
          await expect(response.json()).resolves.toEqual({ status: "up", version: expect.any(String) });
          expect(JSON.stringify(await response.json())).toBe('{"status":"up","version":"1"}'); // expect: key-order
        });
        """);

    [Fact]
    public void State_and_rows_are_followed() => Check("""
        import axios from "axios";
        const api = axios.create({ baseURL: BASE });

        describe("users", () => {
          let id;
          beforeEach(async () => {
            id = (await api.post("/users", { name: "Ada", nick: "ada" })).data.id;
          });

          test("is stored", async () => {
            const { status, data } = await api.get(`/users/${id}`);
            expect(status).toBe(200);
            expect(data.id).toBe(id); // expect: echoed-value
            expect(data.nick).toBe("ada"); // expect: echoed-value
            expect(data.role).toBe("member"); // expect: assumed-default
          });

          test.each([[1, "active"], [2, "banned"]])("has a state", async (id, state) => {
            expect((await api.get(`/users/${id}`)).data.state).toBe(state); // expect: forbidden-value
          });

          test("is missing", async () => {
            try {
              await api.get("/users/0");
            } catch (error) {
              expect(error.response.status).toBe(404);
              expect(error.response.data.detail).toBe("Nope"); // expect: exact-error-text
            }
            await expect(api.get("/users/-1")).rejects.toMatchObject({ response: { status: 400 } }); // expect: assumed-status
          });
        });
        """);

    [Fact]
    public void Supertest_and_node_assert_are_read() => Check("""
        const request = require("supertest");
        const assert = require("node:assert/strict");
        const app = require("./app");

        it("creates", () => request(app)
          .post("/users")
          .set("Accept", "application/json")
          .send({ name: "Ada" })
          .expect("Content-Type", /json/)
          .expect("X-Powered-By", "Express") // expect: assumed-header
          .expect(202) // expect: assumed-status
          .then((response) => {
            assert.equal(response.body.name, "Ada"); // expect: echoed-value
            assert.ok(response.body.score > 10); // expect: forbidden-value
            assert("nick" in response.body); // expect: assumed-optional-field
            assert.deepEqual(response.body.tags, ["a", "b"]); // expect: list-order
          }));

        it("misses", (done) => {
          request(app).get("/users/0").expect(404, { code: "missing", detail: "Nope" }, done); // expect: exact-error-text, whole-object
        });

        let made;
        it("keeps", async () => {
          made = (await request(app).post("/users").send({ nick: "ada" })).body;
        });
        it("reads what was kept", async () => {
          expect((await request(app).get(`/users/${made.id}`)).body.nick).toBe("ada"); // expect: echoed-value
        });

        it("sorts", async () => {
          const response = await request(app).get("/users").query({ sort: "name" });
          expect(response.statusCode).toBe(200);
          expect(response.body[0].name).toBe("Ada"); // expect: stored-data
        });
        """);
}
