using System.Text.RegularExpressions;

namespace Plumbline.Contracts.Tests;

/// <summary>Small AsyncAPI documents, built around the one part that a test is about. <c>@a/b</c> is a reference to <c>#/a/b</c>.</summary>
internal static class Events
{
    public static string Text(string version, string rest) =>
        Regex.Replace($"asyncapi: {version}\ninfo: {{title: Kiln, version: 1.0.0}}\n{rest}", @"@([\w~.]+/[\w/~.]+)", "{$ref: '#/$1'}");

    public static Contract Second(string channels, string rest = "") => Contract.Parse(Text("2.6.0", $"channels: {{{channels}}}\n{rest}"));

    public static Contract Third(string channels, string operations, string rest = "") =>
        Contract.Parse(Text("3.0.0", $"channels: {{{channels}}}\noperations: {{{operations}}}\n{rest}"));

    /// <summary>One operation on one channel, with these entries under its messages.</summary>
    public static Contract Doing(string action, string messages, string rest = "") =>
        Third($"pots: {{address: kiln.pots, messages: {{{messages}}}}}", $"onPot: {{action: {action}, channel: @channels/pots}}", rest);

    public static string Changed(Contract old, Contract @new) => Changes.Summary(Changes.Between(old, @new));

    public static Report Check(Contract contract, string json, BodyTarget target = null, string file = "message.json") =>
        contract.ValidateBodies(target ?? new(""), [Input.FromText(json, file)]);

    public static bool Fits(Contract contract, string json, BodyTarget target = null) => !Check(contract, json, target).Fails();
}
