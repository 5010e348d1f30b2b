using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public sealed class RequestTests
{
    private static readonly Contract Shop = Marked.Contract("""
        paths:
          /search:
            get:
              parameters:
                - {name: query, in: query, required: true, schema: {type: string}}
                - {name: lang, in: query, required: true, schema: {type: string, default: en}}
                - {name: key, in: query, required: true, schema: {type: string}}
                - {name: pageSize, in: query, schema: {type: integer}}
                - {name: exact, in: query, schema: {type: boolean}}
                - {name: ids, in: query, schema: {type: array, items: {type: integer}}}
                - {name: sort, in: query, schema: {enum: [new, top]}}
                - {name: filter, in: query, style: deepObject, schema: {type: object}}
                - {name: box, in: query, schema: {type: object, properties: {north: {type: number}}}}
          /tenant:
            get:
              parameters: [{name: X-Tenant, in: header, required: true}, {name: session, in: cookie, required: true}]
          /orders:
            post:
              requestBody:
                required: true
                content:
                  application/json:
                    schema:
                      allOf:
                        - {required: [id, itemCount], properties: {id: {type: integer, readOnly: true}, itemCount: {type: integer}, price: {type: number}}}
                        - properties:
                            speed: {enum: [slow, fast]}
                            address: {type: object, additionalProperties: false, required: [city], properties: {city: {type: string}}}
                            lines: {type: array, items: {type: object, required: [sku], properties: {sku: {type: string}}}}
                            labels: {type: object, additionalProperties: {type: string}}
                            payment:
                              oneOf:
                                - {required: [kind, card], properties: {kind: {const: card}, card: {type: string}}}
                                - {required: [kind, iban], properties: {kind: {const: bank}, iban: {type: string}}}
          /login:
            post:
              requestBody:
                content:
                  application/x-www-form-urlencoded:
                    schema: {type: object, required: [user], properties: {user: {type: string}, days: {type: integer}, roles: {type: array}}}
        components:
          securitySchemes:
            key: {type: apiKey, in: query, name: key}
        """);

    [Fact]
    public void A_query_is_text_and_its_names_have_many_spellings() => Marked.Holds(Shop, """
        def f(q, more):
            requests.get(f"{BASE}/search?query={q}&pageSize=5&exact=True&ids[]=1&filter[a]=b&north=1&access_token=x&_=1")
            requests.get(f"{BASE}/search", params={"query": 5, "pageSize": "5", "ids": "1,2", "sort": q})
            requests.get(f"{BASE}/search", params=more)
            requests.get(f"{BASE}/search")  # expect: required-not-sent
            requests.get(f"{BASE}/search?query=a&page_size=5")  # expect: no-such-parameter
            requests.get(f"{BASE}/search?query=a&pageSize=many")  # expect: type-conflict
            requests.get(f"{BASE}/search?query=a&sort=old")  # expect: type-conflict
            requests.get(f"{BASE}/search", params={"query": q, "ids": [1, "x"]})  # expect: type-conflict
        """);

    [Fact]
    public void A_header_is_missed_only_where_all_headers_are_known() => Marked.Holds(Shop, """
        def f(headers):
            requests.get(f"{BASE}/tenant", headers=headers)
            requests.get(f"{BASE}/tenant", headers={"x-tenant": "a"})
            requests.get(f"{BASE}/tenant", headers={"Accept": "a"})  # expect: required-not-sent
        """);

    [Fact]
    public void A_body_is_held_against_its_schema_at_every_depth() => Marked.Holds(Shop, """
        def f(body, count):
            url = f"{BASE}/orders"
            requests.post(url, json=body)
            requests.post(url, json={**body, "price": 3})
            requests.post(url, json={"id": 1, "itemCount": count, "labels": {"a": "b"}, "payment": {"kind": "bank", "iban": "x"}})
            requests.post(url)  # expect: required-not-sent
            requests.post(url, json={"price": 1.5})  # expect: required-not-sent
            requests.post(url, json={"itemCount": 1, "lines": [{"sku": "a"}, {}]})  # expect: required-not-sent
            requests.post(url, json={"itemCount": 1, "payment": {"kind": "card"}})  # expect: required-not-sent
            requests.post(url, json={"itemCount": "1"})  # expect: type-conflict
            requests.post(url, json={"itemCount": 1.5})  # expect: type-conflict
            requests.post(url, json={"itemCount": 1, "speed": "warp"})  # expect: type-conflict
            requests.post(url, json={"itemCount": 1, "labels": {"a": 1}})  # expect: type-conflict
            requests.post(url, json=[{"itemCount": 1}])  # expect: type-conflict
        """);

    [Fact]
    public void A_form_holds_text() => Marked.Holds(Shop, """
        requests.post(f"{BASE}/login")
        requests.post(f"{BASE}/login", data={"user": 7, "days": "3", "roles[]": "a"})
        requests.post(f"{BASE}/login", data={"days": 3})  # expect: required-not-sent
        requests.post(f"{BASE}/login", data={"user": "a", "days": "soon"})  # expect: type-conflict
        """);

    [Fact]
    public void A_fault_on_another_line_than_its_call_names_the_call()
    {
        var check = Marked.Holds(Shop, """
            order = {"item_count": 1}  # expect: no-such-parameter
            requests.post(f"{BASE}/orders", json=order)
            requests.get(f"{BASE}/search?Query=a")  # expect: no-such-parameter
            """);

        var hints = ConsumerReport.FindingsOf(check).Where(finding => finding.Rule == "no-such-parameter").Select(finding => finding.Hint).ToList();

        Assert.StartsWith("It affects the call at client.py:3. See ", hints[0], StringComparison.Ordinal);
        Assert.StartsWith("See ", hints[1], StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_name_is_an_error_where_it_is_refused_or_stands_for_a_required_one()
    {
        var check = Marked.Holds(Shop, """
            requests.post(f"{BASE}/orders", json={"itemCount": 1, "gift": True})  # expect: no-such-parameter
            requests.post(f"{BASE}/orders", json={"itemCount": 1, "address": {"city": "a", "floor": 2}})  # expect: no-such-parameter
            requests.post(f"{BASE}/orders", json={"item_count": 1})  # expect: no-such-parameter
            requests.get(f"{BASE}/search?Query=a")  # expect: no-such-parameter
            """);

        Assert.Equal(
            [
                "Warning body field gift is not in the contract",
                "Error body field address.floor is not in the contract, which refuses other fields",
                "Error body field item_count is not in the contract; it is called itemCount, and is required",
                "Error query parameter Query is not in the contract; it is called query, and is required",
            ],
            ConsumerReport.FindingsOf(check).Where(finding => finding.Rule == "no-such-parameter").Select(finding => $"{finding.Severity} {finding.Message}"));
    }
}
