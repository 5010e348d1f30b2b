using System.CommandLine;
using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Cli;

/// <summary>plumb generate: values for a schema, as JSON Lines.</summary>
internal sealed class GenerateCommand : Command
{
    private const int DefaultCount = 10;

    private readonly Argument<string> _schema = new("SCHEMA") { Description = "A JSON Schema or a contract. Add #POINTER to pick one schema or message out of it." };
    private readonly Option<string> _operation =
        new("--operation") { HelpName = "NAME", Description = "Messages of this AsyncAPI operation, channel or message; or an HTTP operation's body, by --direction." };
    private readonly MessageFlags _message = new();
    private readonly Option<string> _count =
        new("--count") { HelpName = "N", Description = $"How many values. Default: {DefaultCount}, or all of them with --boundary." };
    private readonly Option<string> _seed = new("--seed") { HelpName = "N", Description = "The same seed gives the same values. Default: a random one." };
    private readonly Option<bool> _invalid = new("--invalid") { Arity = ArgumentArity.Zero, Description = "Values that each break exactly one keyword." };
    private readonly Option<bool> _boundary =
        new("--boundary") { Arity = ArgumentArity.Zero, Description = "Valid values on each bound, and for each listed value, type and branch." };
    private readonly WordOption<Direction?> _direction =
        new(SchemaWords.Directions, "--direction") { Description = "Leave out what is read-only in a request, or write-only in a response." };
    private readonly ConfigOption _config = new();

    public GenerateCommand(Host host)
        : base("generate", "Print values that a schema accepts, or refuses, as JSON Lines.")
    {
        Arguments.Add(_schema);
        foreach (var option in (Option[])[_operation, _message.Reply, _message.Part, _count, _seed, _invalid, _boundary, _direction, _config])
        {
            Options.Add(option);
        }

        var reading = new SchemaReading(this);
        SetAction(parse =>
        {
            var mode = ModeFrom(parse);
            var count = Number(parse, _count, 0, int.MaxValue) ?? (mode == GenerationMode.Boundary ? int.MaxValue : DefaultCount);
            var seed = Number(parse, _seed, long.MinValue, long.MaxValue) ?? RandomSeed(host);
            var options = reading.OptionsFrom(parse, _config.Load(parse, host)) with { Direction = _direction.ValueOr(parse, null) };
            var definition = Definition.Open(parse.GetRequiredValue(_schema), options, host.Interruption);
            var schema = SchemaIn(definition, _message.TargetFrom(parse, parse.GetValue(_operation)), options.Direction);
            foreach (var generated in schema.Generate(mode, seed).Take((int)count))
            {
                host.Interruption.ThrowIfCancellationRequested();
                host.Output.Write($"{generated.Value}\n");
            }

            return ExitCode.Passed;
        });
    }

    private static JsonSchema SchemaIn(Definition definition, BodyTarget? target, Direction? direction) => (definition.Contract, target) switch
    {
        (null, null) => definition.Schema!,
        (null, { Operation: "" }) => throw ValidateCommand.NoMessagesIn(definition),
        (null, _) => throw new UsageException($"{definition.Name}: this is a schema, which has no operations; only a whole contract has"),
        ({ Kind: ContractKind.AsyncApi } events, _) => events.SchemaOf(target ?? new("")),
        ({ Kind: ContractKind.GraphQL }, _) => throw new UsageException($"{definition.Name} is a GraphQL schema; pick one of its types, as in {definition.Name}#NAME"),
        (_, null) => throw new UsageException($"{definition.Name} is a contract; pick one of its schemas, as in {definition.Name}#/components/schemas/NAME"),
        var (contract, body) => contract.SchemaOf(body with { IsRequest = direction == Direction.Request }),
    };

    private static long RandomSeed(Host host)
    {
        var seed = Random.Shared.Next();
        host.Error.Write(host.ErrorIsTerminal ? $"Seed {seed}\n" : "");
        return seed;
    }

    private static long? Number(ParseResult parse, Option<string> option, long least, long most) => parse.GetValue(option) switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most => number,
        var text => throw new UsageException($"{option.Name} takes a whole number from {least} to {most}, not '{text}'"),
    };

    private GenerationMode ModeFrom(ParseResult parse) => (parse.GetValue(_invalid), parse.GetValue(_boundary)) switch
    {
        (true, true) => throw new UsageException("give --invalid or --boundary, not both; invalid values start just past each bound anyway"),
        (true, _) => GenerationMode.Invalid,
        (_, true) => GenerationMode.Boundary,
        _ => GenerationMode.Valid,
    };
}
