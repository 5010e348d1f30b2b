using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

/// <summary>Audits small test files, whose comments say which findings each line must give.</summary>
internal static partial class Audited
{
    public const string Api = """
        openapi: 3.0.3
        info: {title: Team, version: '1'}
        paths:
          /users:
            get:
              operationId: listUsers
              parameters:
                - {name: role, in: query, schema: {type: string}}
                - {name: sort, in: query, schema: {type: string}}
                - {name: limit, in: query, schema: {type: integer, default: 20}}
              responses:
                '200':
                  description: Users
                  headers:
                    X-Total: {required: true, schema: {type: integer, minimum: 0}}
                  content: {application/json: {schema: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/User'}}}}
            post:
              operationId: createUser
              requestBody:
                content:
                  application/json:
                    schema:
                      type: object
                      properties:
                        name: {type: string}
                        email: {type: string}
                        nick: {type: string}
                        score: {type: number}
                        role: {type: string, enum: [member, admin]}
                        plan: {type: string, default: free}
                        tags: {type: array, items: {type: string}}
              responses:
                '201': {description: Made, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
                4XX: {$ref: '#/components/responses/Error'}
          /users/{id}:
            parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
            get:
              operationId: getUser
              responses:
                '200': {description: User, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
                '404': {$ref: '#/components/responses/Error'}
            delete:
              responses:
                '204': {description: Gone}
                default: {$ref: '#/components/responses/Error'}
          /events:
            get:
              description: Lists events, newest first.
              responses:
                '200':
                  description: Events
                  content:
                    application/json:
                      schema:
                        type: array
                        items:
                          oneOf:
                            - {type: object, required: [kind, at], properties: {kind: {enum: [login]}, at: {type: string, format: date-time}}}
                            - {type: object, required: [kind, sum], properties: {kind: {enum: [payment]}, sum: {type: number, multipleOf: 0.01}}}
          /health:
            get:
              responses:
                '200':
                  description: Health
                  content:
                    application/json:
                      schema:
                        type: object
                        additionalProperties: false
                        required: [status, version]
                        properties: {status: {type: string, description: Either up or down.}, version: {type: string}}
        components:
          responses:
            Error:
              description: Refused
              content:
                application/json:
                  schema:
                    type: object
                    required: [code, detail]
                    properties: {code: {type: string, enum: [missing, invalid]}, detail: {type: string}}
          schemas:
            User:
              type: object
              required: [id, name, email, role, plan, state, score, tags, bio]
              properties:
                id: {type: integer, minimum: 1}
                name: {type: string, maxLength: 20}
                email: {type: string}
                nick: {type: string}
                bio: {type: string, nullable: true}
                password: {type: string, writeOnly: true}
                role: {type: string, enum: [member, admin]}
                plan: {type: string}
                state: {type: string, enum: [active, locked]}
                score: {type: number, minimum: 0, maximum: 10}
                tags: {type: array, items: {type: string}}
        """;

    private static readonly Contract Team = Contract.Parse(Api);

    public static Report Run(params (string Name, string Text)[] files)
    {
        using var folder = new TempFolder();
        Array.ForEach(files, file => folder.Write(file.Name, file.Text));
        return TestAudit.Run(Team, [folder.Root]);
    }

    /// <summary>The last file holds the tests.</summary>
    public static void Check(params (string Name, string Text)[] files) => HoldToMarkers(Run(files), files[^1].Text);

    public static void HoldToMarkers(Report report, string text)
    {
        var wrong = text.Split('\n').Select((line, index) => (
                Line: line.Trim(),
                Marked: string.Join(", ", Marker().Match(line).Groups[1].Value.Split(", ").Order()),
                Found: report.Findings.Where(finding => finding.Location?.Line == index + 1).ToList()))
            .Where(line => line.Marked != string.Join(", ", line.Found.Select(finding => finding.Rule).Distinct().Order()))
            .Select(line => $"{line.Line}  =>  {string.Join(" | ", line.Found.Select(finding => $"{finding.Rule}: {finding.Message}"))}").ToList();
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        Assert.DoesNotContain(report.Findings, finding => finding.Location is null);
    }

    [GeneratedRegex("expect: ([a-z-]+(?:, [a-z-]+)*)")]
    private static partial Regex Marker();
}
