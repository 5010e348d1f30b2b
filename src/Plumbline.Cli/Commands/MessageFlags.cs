using System.CommandLine;
using Plumbline.Contracts;

namespace Plumbline.Cli;

/// <summary>The flags that pick a part of an AsyncAPI message.</summary>
internal sealed class MessageFlags
{
    public Option<bool> Reply { get; } = new("--reply") { Arity = ArgumentArity.Zero, Description = "For AsyncAPI, the operation's replies." };

    public WordOption<MessagePart> Part { get; } =
        new(BodyTarget.Parts, "--part") { Description = "For AsyncAPI, the part of a message. both is an object with headers and payload. Default: payload." };

    /// <summary>Null where nothing is picked.</summary>
    public BodyTarget? TargetFrom(ParseResult parse, string? operation) => operation is null && !parse.GetValue(Reply) && parse.GetValue(Part) is null
        ? null
        : new BodyTarget(operation ?? "") { IsReply = parse.GetValue(Reply), Part = Part.ValueOr(parse, MessagePart.Payload) };
}
