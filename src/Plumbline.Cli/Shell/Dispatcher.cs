using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Plumbline.Cli;

/// <summary>Parses a command line, runs its command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Dispatcher
{
    public static int Run(RootCommand root, IReadOnlyList<string> args, Host host)
    {
        var exitCode = ExitCode.Passed;
        try
        {
            try
            {
                exitCode = Invoke(root, args, host);
            }
            finally
            {
                host.Output.Flush();
            }
        }
        catch (ClosedPipeException)
        {
            // The verdict stands, where the command got as far as one.
        }
        catch (Exception) when (host.WasInterrupted)
        {
            exitCode = ExitCode.Interrupted;
        }
        catch (Exception fault)
        {
            exitCode = ExitCode.NotDone;
            TryToTell(() => Explain(fault, host.Errors));
        }

        TryToTell(host.Error.Flush);
        return exitCode;
    }

    private static int Invoke(RootCommand root, IReadOnlyList<string> args, Host host)
    {
        // An argument such as @scope/api.yaml is a file, not a list of more arguments.
        var parse = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return Mistake(parse) is { } mistake
                ? throw new UsageException(mistake)
                : parse.Invoke(new InvocationConfiguration { Output = host.Output, Error = host.Error, EnableDefaultExceptionHandler = false });
        }
        catch (UsageException mistake)
        {
            host.Errors.Write(mistake.Message);
            host.Error.Write($"Run '{PathOf(parse.CommandResult)} --help' for usage.\n");
            return ExitCode.NotDone;
        }
    }

    private static string? Mistake(ParseResult parse)
    {
        if (parse.Action is { ClearsParseErrors: true })
        {
            return null;
        }

        // The parser takes an unknown flag for a file name wherever a file may stand.
        var beforeDoubleDash = parse.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var operands = parse.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (operands.Concat(parse.UnmatchedTokens).Intersect(beforeDoubleDash).FirstOrDefault(word => word is ['-', _, ..]) is { } flag)
        {
            return $"unknown option '{flag}'";
        }

        var command = parse.CommandResult.Command;
        if (command.Action is null && parse.Action is null or ParseErrorAction)
        {
            var problem = parse.UnmatchedTokens is [var word, ..] ? $"unknown command '{word}'" : "no command was given";
            return command.Subcommands.Count == 0 ? problem : $"{problem}; the commands are {string.Join(", ", command.Subcommands.Select(known => known.Name))}";
        }

        return parse.Errors is [var error, ..] ? error.Message.ReplaceLineEndings(" ").Replace("\t", "") : null;
    }

    private static string PathOf(CommandResult command) => command.Parent is CommandResult parent ? $"{PathOf(parent)} {command.Command.Name}" : "plumb";

    private static void Explain(Exception fault, ErrorWriter errors)
    {
        switch (fault)
        {
            case AggregateException { InnerException: { } first }:
                Explain(first, errors);
                break;
            case PlumblineException error:
                errors.Write(error);
                break;
            case IOException or UnauthorizedAccessException:
                errors.Write(fault.Message);
                break;
            default:
                errors.Write($"plumb failed unexpectedly ({fault.GetType().Name}): {fault.Message}");
                break;
        }
    }

    private static void TryToTell(Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // With stderr gone too, the exit code is all that is left.
        }
    }
}
