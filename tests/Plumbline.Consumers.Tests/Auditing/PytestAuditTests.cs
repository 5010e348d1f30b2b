namespace Plumbline.Consumers.Tests;

public class PytestAuditTests
{
    private static void Check(string code) => Audited.Check(("test_api.py", "import json, re, pytest, requests\n" + code));

    [Fact]
    public void What_the_contract_promises_is_not_flagged() => Check("""
        def test_user(client):
            r = client.get("/users/7")
            assert r.status_code == 200
            assert r.status_code in (200, 203) and r.ok
            assert 200 <= r.status_code < 300
            assert r.headers["content-type"] == "application/json"
            user = r.json()
            assert "id" in user and user["name"]
            assert "password" not in user
            assert user["role"] == "admin"
            assert user["state"] in ["active", "locked"]
            assert 0 <= user["score"] <= 10
            assert isinstance(user["tags"], list)
            assert user.get("nick") is None or isinstance(user["nick"], str)
            assert {"id", "name"} <= set(user)
            assert {"id", "name"}.issubset(user.keys())
            for name in ("id", "name", "bio"):
                assert name in user
            if user.get("nick"):
                assert isinstance(user["nick"], str)
            if user["bio"] is not None:
                assert isinstance(user["bio"], str)

        def test_events(client):
            events = client.get("/events").json()
            assert events[0]["kind"] == "login"
            assert all(user["nick"] for user in client.get("/users").json() if "nick" in user)
            assert events == sorted(events, key=lambda event: event["kind"])
            for event in events:
                if event["kind"] == "payment":
                    assert isinstance(event["sum"], (int, float))

        def test_defaults(client):
            assert client.post("/users", json={"name": "Ada"}).json()["plan"] == "free"
            assert len(client.get("/users").json()) <= 20
            assert set(client.get("/health").json()) == {"status", "version"}
            assert client.get("/health").json()["status"] == "up"

        def test_refusal(client):
            r = client.post("/users", json={})
            assert r.status_code == 422
            assert r.json()["code"] == "invalid"

        def test_arithmetic():
            assert 1 + 1 == 2
        """);

    [Fact]
    public void What_was_sent_is_an_inference() => Check("""
        def test_round_trip(client):
            payload = {"name": "Ada", "nick": "ada", "score": 2.5, "tags": ["b", "a"]}
            made = client.post("/users", json=payload).json()
            assert made["name"] == payload["name"]  # expect: echoed-value
            assert made["nick"] == "ada"  # expect: echoed-value
            assert made["score"] == 2.5  # expect: echoed-value
            assert made["tags"] == ["b", "a"]  # expect: echoed-value
            stored = client.get(f"/users/{made['id']}").json()
            assert stored["name"] == "Ada"  # expect: echoed-value
            assert stored == made  # expect: echoed-value
            users = client.get("/users").json()
            assert any(user["name"] == "Ada" for user in users)  # expect: echoed-value
            assert made["id"] in [user["id"] for user in users]  # expect: echoed-value

        def test_filter(client):
            users = client.get("/users", params={"role": "admin", "limit": 5}).json()
            assert users[0]["role"] == "admin"  # expect: echoed-value
            assert len(users) <= 5  # expect: echoed-value
            assert len(users) > 0  # expect: likely-property

        def test_sorted(client):
            names = [user["name"] for user in client.get("/users?sort=name").json()]
            assert names == sorted(names)

        def test_only_one(client, user_id):
            users = client.get("/users").json()
            assert len(users) == 1  # expect: stored-data
            assert users[0]["name"] == "Ada"  # expect: stored-data
            assert client.get(f"/users/{user_id}").json()["id"] == user_id  # expect: echoed-value
        """);

    [Fact]
    public void Implementation_choices_are_warnings() => Check("""
        def test_create(client):
            r = client.post("/users", json={"name": "Ada", "email": "Ada@Example.com"})
            assert r.status_code == 200  # expect: assumed-status
            assert r.headers["Location"].startswith("/users/")  # expect: assumed-header
            assert r.headers["Content-Type"] == "application/json; charset=utf-8"  # expect: assumed-value
            user = r.json()
            assert user["id"] == 1  # expect: assumed-value
            assert user["role"] == "member"  # expect: assumed-default
            assert user["plan"] == "basic"  # expect: assumed-default
            assert user["tags"] == []  # expect: assumed-default
            assert user["email"] == "ada@example.com"  # expect: letter-case
            assert user["bio"] is not None  # expect: assumed-optional-field
            assert "nick" in user  # expect: assumed-optional-field
            assert user["createdAt"]  # expect: assumed-field
            assert set(user.keys()) == {"id", "name", "email", "role", "plan", "state", "score", "tags", "bio"}  # expect: whole-object

        def test_list(client):
            users = client.get("/users").json()
            assert users[-1]["name"] == "Zoe"  # expect: list-order
            assert [user["name"] for user in users] == ["Ada", "Zoe"]  # expect: list-order
            assert sorted(user["name"] for user in users) == ["Ada", "Zoe"]  # expect: stored-data
            assert {user["name"] for user in users} == {"Ada", "Zoe"}  # expect: stored-data
            assert users[0]["id"] < users[1]["id"]  # expect: list-order
            assert list(users[0].keys())[0] == "id"  # expect: key-order
            ids = [user["id"] for user in users]
            assert ids.index(1) < ids.index(2)  # expect: list-order
            assert ids == sorted(ids)  # expect: list-order
            for user in users:
                assert user["score"] == 0.3  # expect: exact-float
                assert abs(user["score"] - 0.3) < 1e-9  # expect: likely-property
                assert round(user["score"], 1) == 0.3  # expect: likely-property

        def test_errors(client, user_id):
            r = client.get(f"/users/{user_id}")
            assert r.status_code == 404
            assert r.json()["detail"] == f"User {user_id} not found"  # expect: exact-error-text
            assert "not found" in r.text  # expect: exact-error-text
            assert re.search(r"not found$", r.json()["detail"])  # expect: exact-error-text
            assert "not found" in r.json()["detail"].lower()  # expect: likely-property
            assert r.json() == {"code": "missing", "detail": "Nope"}  # expect: exact-error-text, whole-object

        def test_health(client):
            r = client.get("/health")
            assert r.json()["status"] == "UP"  # expect: letter-case
            assert r.json()["version"] == "1.2.3"  # expect: assumed-value
            assert list(r.json()) == ["status", "version"]  # expect: key-order
            assert r.text == '{"status":"up","version":"1"}'  # expect: key-order

        def test_default_response(client):
            assert client.delete("/users/7").status_code == 403  # expect: assumed-status
            assert client.get("/users/seven").status_code == 400  # expect: assumed-status
            assert client.get("/users/7/friends").status_code == 200  # expect: assumed-operation
            assert client.get("/users/7/nothing").status_code == 404  # expect: skipped-assertion
        """);

    [Fact]
    public void What_no_valid_reply_passes_is_an_error() => Check("""
        def test_user(client):
            r = client.get("/users/7")
            user = r.json()
            assert user["id"] == "7"  # expect: forbidden-value
            assert user["id"] <= 0  # expect: forbidden-value
            assert not user["score"] <= 10  # expect: forbidden-value
            assert user["role"] not in ("member", "admin")  # expect: forbidden-value
            assert user["role"].startswith("own")  # expect: forbidden-value
            assert user["role"].lower() == "owner"  # expect: forbidden-value
            assert len(user["name"]) > 20  # expect: forbidden-value
            assert user["name"] is None  # expect: forbidden-value
            assert isinstance(user["tags"], dict)  # expect: forbidden-value
            assert user["score"] == pytest.approx(99.5)  # expect: forbidden-value
            assert "email" not in user  # expect: forbidden-absence
            assert user["password"]  # expect: forbidden-field
            assert r.headers["content-type"] == "text/html"  # expect: forbidden-value

        def test_others(client):
            assert client.get("/health").json()["uptime"] > 0  # expect: forbidden-field
            assert client.get("/health").json() == {"status": "up"}  # expect: forbidden-absence
            assert client.get("/users").json()["items"]  # expect: forbidden-field
            assert client.get("/users").headers["x-total"] == "-1"  # expect: forbidden-value
            assert all(event["kind"] == "logout" for event in client.get("/events").json())  # expect: forbidden-value

        def test_either(client):
            r = client.get("/users/7")
            if r.status_code == 404:
                assert r.json()["code"] == "gone"  # expect: forbidden-value
            else:
                assert r.json()["role"] == "admin"
        """);

    [Fact]
    public void Fixtures_and_rows_are_followed() => Audited.Check(
        ("conftest.py", """
            import pytest
            from fastapi.testclient import TestClient
            from app import app

            @pytest.fixture(scope="session")
            def http():
                yield TestClient(app)

            @pytest.fixture
            def user(http):
                return http.post("/users", json={"name": "Ada", "nick": "ada"}).json()
            """),
        ("api/test_users.py", """
            import pytest
            from http import HTTPStatus
            from fastapi import status

            def check(response, code):
                assert response.status_code == code

            class TestUsers:
                def test_stored(self, http, user):
                    assert user["role"] == "member"  # expect: assumed-default
                    r = http.get(f"/users/{user['id']}")
                    assert r.status_code == HTTPStatus.OK
                    assert r.json()["nick"] == "ada"  # expect: echoed-value

                @pytest.mark.parametrize("id,state", [(1, "active"), pytest.param(2, "banned", id="banned")])
                def test_state(self, http, id, state):
                    assert http.get(f"/users/{id}").json()["state"] == state  # expect: forbidden-value

                @pytest.mark.asyncio
                async def test_gone(self, async_client):
                    r = await async_client.get("/users/1")
                    assert r.status_code == status.HTTP_410_GONE  # expect: assumed-status
                    check(r, 409)  # expect: assumed-status
            """));

    [Fact]
    public void Unittest_with_the_clients_of_Django_and_Flask_is_read() => Check("""
        import unittest
        from django.test import TestCase
        from app import app

        class Users(TestCase):
            def test_create(self):
                r = self.client.post("/users", {"name": "Ada", "score": 2.4999}, content_type="application/json")
                self.assertEqual(r.status_code, 201)
                self.assertEqual("Ada", r.json()["name"])  # expect: echoed-value
                self.assertIn("nick", r.json())  # expect: assumed-optional-field
                self.assertNotIn("id", r.data)  # expect: forbidden-absence
                self.assertGreater(r.data["score"], 10)  # expect: forbidden-value
                self.assertAlmostEqual(r.data["score"], 2.5)  # expect: likely-property

        class Health(unittest.TestCase):
            def setUp(self):
                self.app = app.test_client()

            def test_health(self):
                r = self.app.get("/health")
                self.assertIsNone(r.get_json()["version"])  # expect: forbidden-value
                self.assertTrue(r.json["status"] == "Up")  # expect: letter-case
                self.assertIsInstance(json.loads(r.data)["version"], int)  # expect: forbidden-value
                self.assertCountEqual(self.app.get("/users/1").json["tags"], ["a", "b"])  # expect: stored-data
        """);
}
