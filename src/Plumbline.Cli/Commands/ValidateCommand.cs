using System.CommandLine;
using Plumbline.Contracts;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>plumb validate: payloads against a schema, and recorded traffic or single bodies against a contract.</summary>
internal sealed class ValidateCommand : Command
{
    private readonly Argument<string> _definition =
        new("SCHEMA") { Description = "A JSON Schema or a contract. Add #POINTER to pick one schema out of either." };
    private readonly Argument<string[]> _files = new("FILE") { Description = "Payloads (JSON, JSON Lines, YAML or XML), or HAR files for a contract. - is stdin." };
    private readonly Option<string> _operation =
        new("--operation") { HelpName = "NAME", Description = "The files are bodies of this operation: \"GET /users/{id}\", a concrete path, or an operationId. For AsyncAPI, also a channel or a message." };
    private readonly Option<string> _status =
        new("--status") { HelpName = "N", Description = "They are responses with this status. Default: the first success that has a body." };
    private readonly Option<bool> _request = new("--request") { Arity = ArgumentArity.Zero, Description = "They are request bodies." };
    private readonly Option<string> _mediaType =
        new("--media-type") { HelpName = "TYPE", Description = "Their media type. Default: the one that suits each file's format." };
    private readonly Option<string> _query = new("--query") { HelpName = "FILE", Description = "For GraphQL: the files are replies to this query or JSON request." };
    private readonly Option<string> _variables = new("--variables") { HelpName = "FILE", Description = "For GraphQL: the query's variables." };
    private readonly Option<bool> _strict = new("--strict") { Arity = ArgumentArity.Zero, Description = "Also report undeclared properties and query parameters." };
    private readonly MessageFlags _message = new();
    private readonly RulesOption _rules = new();
    private readonly Option<string> _original =
        new("--original") { HelpName = "FILE", Description = "Each file must be the same value as this one, in any formatting." };
    private readonly Option<string[]> _advisory =
        new("--advisory") { HelpName = "STAGE", Description = "Lower this stage's findings to warnings: syntax, sameness, schema or rules. Repeatable." };

    public ValidateCommand(Host host)
        : base("validate", "Check payloads against a schema, or HTTP traffic against a contract.")
    {
        Arguments.Add(_definition);
        Arguments.Add(_files);
        foreach (var option in (Option[])[_operation, _status, _request, _mediaType, _message.Reply, _message.Part, _query, _variables, _strict, _rules, _original, _advisory])
        {
            Options.Add(option);
        }

        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host);
        SetAction(parse =>
        {
            var (definition, target) = (parse.GetRequiredValue(_definition), TargetFrom(parse));
            var files = FilesFrom(parse, definition);
            var stages = StagesFrom(parse, host, [.. files, definition.Split('#')[0]]);
            return reporting.Run(parse, Validate, stages.Rules?.Names ?? []);

            Report Validate(ReportOptions report, CancellationToken cancellation) => stages.Run(
                Suiting(target, Definition.Open(definition, reading.OptionsFrom(parse, report.Settings), cancellation)),
                files.Select(file => Input.From(file)),
                target,
                new ValidationOptions { Strict = parse.GetValue(_strict), Report = report },
                cancellation);
        });
    }

    /// <summary>The error for <c>--part</c> or <c>--reply</c> with what is already one schema.</summary>
    public static UsageException NoMessagesIn(Definition schema) =>
        new($"{schema.Name}: --part and --reply need a whole AsyncAPI document, not one schema; name a message with --operation, or end its pointer with /headers");

    private static Definition Suiting(BodyTarget? target, Definition definition) =>
        definition.Contract is null && target is { Operation: "", Query: null, Variables: null } ? throw NoMessagesIn(definition) : definition;

    private static ValidationStage StageNamed(string word) => ReportWords.Stages.TryParse(word, out var stage)
        ? stage
        : throw new UsageException($"--advisory takes one of {string.Join(", ", ReportWords.Stages.Words)}, not '{word}'");

    private static Input? InputOf(string? spec) => spec is null ? null : Input.From(spec);

    private StagedValidation StagesFrom(ParseResult parse, Host host, string[] inputs) => new()
    {
        Advisory = [.. (parse.GetValue(_advisory) ?? []).SelectMany(words => words.Split(',', StringSplitOptions.TrimEntries)).Select(StageNamed)],
        Original = parse.GetValue(_original) switch
        {
            null => null,
            "" => throw new UsageException("--original needs a file name"),
            "-" when inputs.Contains("-") => throw UsageException.StdinTwice(),
            var file => Input.From(file),
        },
        Rules = _rules.Load(parse, host, [.. inputs, parse.GetValue(_original)]),
    };

    private string[] FilesFrom(ParseResult parse, string definition) => parse.GetValue(_files) switch
    {
        null or [] => throw new UsageException("name at least one file to check, or - for stdin"),
        var files when files.Concat([definition.Split('#')[0], parse.GetValue(_query), parse.GetValue(_variables)]).Count(name => name == "-") > 1 =>
            throw UsageException.StdinTwice(),
        var files => files,
    };

    private BodyTarget? TargetFrom(ParseResult parse)
    {
        var (status, isRequest, mediaType) = (parse.GetValue(_status), parse.GetValue(_request), parse.GetValue(_mediaType));
        var (query, variables) = (InputOf(parse.GetValue(_query)), InputOf(parse.GetValue(_variables)));
        if ((parse.GetValue(_operation) ?? ((query ?? variables) is null ? null : "")) is not { } operation)
        {
            return status is null && !isRequest && mediaType is null
                ? _message.TargetFrom(parse, null)
                : throw new UsageException("--status, --request and --media-type need --operation");
        }

        return status is not null && isRequest
            ? throw new UsageException("give --status or --request, not both")
            : _message.TargetFrom(parse, operation)! with { Status = status, IsRequest = isRequest, MediaType = mediaType, Query = query, Variables = variables };
    }
}
