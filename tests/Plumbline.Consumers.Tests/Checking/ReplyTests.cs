using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public sealed class ReplyTests
{
    private static readonly Contract Shop = Marked.Contract("""
        paths:
          /user:
            get:
              responses:
                '200': {content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
                '404': {content: {application/json: {schema: {type: object, required: [reason], properties: {reason: {type: string}}}}}}
          /users: {get: {responses: {'200': {content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/User'}}}}}}}}
          /page:
            get:
              responses:
                '200': {content: {'*/*': {schema: {type: object, required: [items], properties: {items: {type: array, items: {$ref: '#/components/schemas/User'}}}}}}}
          /vague: {get: {responses: {'200': {description: Fine}}}}
        components:
          schemas:
            User:
              type: object
              required: [id, email, fullName, bio, address, extra, scores, pet, password, balance]
              properties:
                id: {type: integer}
                email: {type: string}
                fullName: {type: string}
                password: {type: string, writeOnly: true}
                bio: {type: [string, 'null']}
                phone: {type: string}
                balance: {type: number, format: double}
                address: {type: object, required: [city], properties: {city: {type: string}}}
                extra: {type: object}
                scores: {type: object, additionalProperties: {type: object, required: [best], properties: {best: {type: integer}}}}
                pet:
                  oneOf:
                    - {type: object, required: [bark], properties: {bark: {type: string}}}
                    - {type: object, required: [purr], properties: {purr: {type: string}}}
        """);

    [Fact]
    public void Only_the_first_step_that_no_branch_has_is_reported() => Marked.Holds(Shop, """
        u = requests.get(f"{BASE}/user").json()
        print(u["extra"]["any"]["thing"], u["scores"]["chess"]["best"], u["pet"]["purr"], u["address"]["city"])
        print(requests.get(f"{BASE}/vague").json()["anything"])
        job = u["job"]  # expect: no-such-field
        print(job["title"])
        print(u["scores"]["chess"]["worst"])  # expect: no-such-field
        print(u["pet"]["moo"])  # expect: no-such-field
        print(u["password"])  # expect: no-such-field
        print(u.get("nick", ""))  # expect: no-such-optional-field
        """);

    [Fact]
    public void A_read_is_held_against_the_replies_that_get_there() => Marked.Holds(Shop, """
        def f():
            r = requests.get(f"{BASE}/user")
            print(r.json()["reason"], r.json().get("error"))
            if r.json().get("error"):
                print(r.json()["message"])
            if r.status_code == 500:
                print(r.json()["trace"])
            if r.status_code == 404:
                print(r.json()["reason"])
                print(r.json()["email"])  # expect: no-such-field
            if r.status_code == 200:
                print(r.json()["reason"])  # expect: no-such-field
        """);

    [Fact]
    public void An_envelope_that_came_or_went_is_one_conflict()
    {
        var check = Marked.Holds(Shop, """
            for user in requests.get(f"{BASE}/page").json():  # expect: type-conflict
                print(user["id"])
            for user in requests.get(f"{BASE}/users").json()["items"]:  # expect: type-conflict
                print(user["id"])
            print(requests.get(f"{BASE}/page").json()[0]["email"])  # expect: type-conflict
            print(requests.get(f"{BASE}/user").json()["data"]["email"])  # expect: no-such-field
            print(requests.get(f"{BASE}/user").json()["id"]["value"])  # expect: type-conflict
            """);

        Assert.Contains(check.Problems, problem => problem.Message.EndsWith("the list is in items", StringComparison.Ordinal));
        Assert.Contains(check.Problems, problem => problem.Message == "data is not in the response; its fields are one level up");
    }

    [Fact]
    public void Only_a_list_or_a_text_has_a_length()
    {
        const string Source = """
            const get = async path => { const r = await fetch(path); if (!r.ok) throw new Error(); return r.json(); };
            const [page, users] = [await get("/page"), await get("/users")];
            console.log(users.length, page.items.length, users[0].email.length);
            console.log(page.length); // expect: type-conflict
            console.log(users[0].id.length); // expect: type-conflict
            """;

        var check = ConsumerCheck.Run(Shop, [Followed.Source("a.mjs", Source)], TestContext.Current.CancellationToken);

        Marked.Agree(Marked.In("a.mjs", Source), ConsumerReport.FindingsOf(check));
    }

    [Fact]
    public void Null_and_absence_are_reported_once_for_a_field_and_line()
    {
        var check = Marked.Holds(Shop, """
            u = requests.get(f"{BASE}/user").json()
            print(u["bio"], u.get("phone"), u["email"].lower())
            if u["bio"]:
                print(u["bio"].lower())
            print(u["phone"].strip())  # expect: unguarded-field
            print(u["bio"].lower())  # expect: unguarded-field
            print(u["id"].lower())  # expect: type-conflict
            """);

        Assert.Equal(2, check.Problems.Count(problem => problem.Rule == "unguarded-field"));
    }

    [Fact]
    public void A_declared_field_is_reported_where_it_is_read_or_else_where_it_is_declared() => Marked.Holds(Shop, """
        from pydantic import BaseModel
        from typing import Optional
        class User(BaseModel):
            id: str  # expect: type-conflict
            balance: int  # expect: type-conflict
            email: str
            name: str
            age: int  # expect: no-such-field
            nick: Optional[str] = None  # expect: no-such-optional-field
        user = User(**requests.get(f"{BASE}/user").json())
        print(user.name)  # expect: no-such-field
        """);

    [Theory]
    [InlineData("user_name", "userName: {}, name: {}", "userName!")]
    [InlineData("user_name", "userName: {}, username: {}", "username")]
    [InlineData("emial", "email: {}", "email!")]
    [InlineData("adress", "address: {}", "address!")]
    [InlineData("state", "stage: {}", "stage")]
    [InlineData("line1", "line2: {}", "line2")]
    [InlineData("tag", "tags: {}", "tags")]
    [InlineData("name", "id: {}, fullName: {}", "fullName")]
    [InlineData("total_price", "id: {}, grossPrice: {}", "grossPrice")]
    [InlineData("cost", "price: {description: 'Formerly `cost`.'}, costs: {}", "price!")]
    [InlineData("cost", "price: {x-renamed-from: cost}", "price!")]
    [InlineData("text", "body: {description: Replaces text in the page.}", "")]
    [InlineData("city", "address: {properties: {city: {}}}", "address.city")]
    [InlineData("owner_id", "owner: {properties: {id: {}}}", "owner.id")]
    [InlineData("colour", "id: {}, size: {}", "")]
    public void A_new_name_is_certain_only_when_it_is_strong_and_alone(string old, string properties, string expected)
    {
        var contract = Marked.Contract("paths: {/a: {get: {responses: {'200': {content: {application/json: {schema: {properties: {" + properties + "}}}}}}}}}");

        var name = NewName.In(new HeldContract(contract).Replies.Root(contract.Operations[0], default), old, _ => false, hasParts: false);

        Assert.Equal(expected, name is null ? "" : name.Text + (name.IsCertain ? "!" : ""));
    }

    [Theory]
    [InlineData("print(u['emailAddress'])", "email")]
    [InlineData("print(u['emailAddress'].lower())", "email")]
    [InlineData("print(u['emailAddress']['city'])", "address")]
    public void Of_names_that_are_equally_alike_the_one_that_suits_the_use_is_offered(string use, string expected)
    {
        var check = Marked.Holds(Shop, $"u = requests.get(BASE + '/user').json()\n{use}  # expect: no-such-field");

        Assert.Equal(new NewName(expected, IsCertain: false), Assert.Single(check.Problems, problem => problem.Rule == "no-such-field").NewName);
    }

    [Fact]
    public void Two_consumers_that_differ_are_reported_on_the_side_that_the_contract_does_not_take()
    {
        const string Start = "u = requests.get(f'{BASE}/user').json()\n";
        Consumer[] consumers = [Marked.Python(Start + "u['full_name']\nu['id'].lower()\nu['email']", "a.py"), Marked.Python(Start + "u['fullName']\nu['id'] / 2\nu['email']", "b.py")];

        var findings = ConsumerReport.FindingsOf(ConsumerCheck.Run(Shop, consumers, TestContext.Current.CancellationToken));

        Assert.Equal("a.py:3 consumers-disagree\na.py:4 consumers-disagree", Marked.Lines(findings.Where(finding => finding.Rule == "consumers-disagree")));
    }

    [Fact]
    public void Fingerprints_survive_moved_lines_and_differ_between_places()
    {
        const string Source = "u = requests.get(f'{BASE}/user').json()\nprint(u['name'])\nprint(u['name'])";

        var (before, after) = (Fingerprints(Source, "a.py"), Fingerprints("\n\n" + Source.Replace('\'', '"'), "a.py"));

        Assert.Equal(before, after);
        Assert.Equal(6, before.Concat(Fingerprints(Source, "b.py")).Distinct().Count());

        static string[] Fingerprints(string source, string name) =>
            [.. ConsumerReport.FindingsOf(ConsumerCheck.Run(Shop, [Marked.Python(source, name)])).Select(finding => finding.Fingerprint)];
    }
}
