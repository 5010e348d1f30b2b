using System.CommandLine;
using Plumbline.Schema;

namespace Plumbline.Cli;

/// <summary>plumb infer: a JSON Schema that accepts every sample.</summary>
internal sealed class InferCommand : Command
{
    private readonly Argument<string[]> _files = new("FILE") { Description = "Samples: JSON, JSON Lines, YAML, XML or HAR. - is stdin." };
    private readonly Option<string> _key = new("--key", "-k") { HelpName = "KEY", Description = "Only this operation of a HAR file, such as \"GET /users/{id}\"." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "FILE", Description = "Write the schema to this file, not to stdout." };

    public InferCommand(Host host)
        : base("infer", "Print a JSON Schema that accepts every sample.")
    {
        Arguments.Add(_files);
        Options.Add(_key);
        Options.Add(_output);
        SetAction(parse =>
        {
            var (files, write) = (FilesFrom(parse), OutputFile.OrStdout(parse.GetValue(_output), host));
            var learner = new SchemaLearner { Operation = parse.GetValue(_key) };
            foreach (var file in files)
            {
                learner.Add(Input.From(file), host.Errors.WriteNote, host.Interruption);
            }

            write(learner.Write);
            return ExitCode.Passed;
        });
    }

    private string[] FilesFrom(ParseResult parse) => parse.GetValue(_files) switch
    {
        null or [] => throw new UsageException("name at least one file of samples, or - for stdin"),
        var files when files.Count(name => name == "-") > 1 => throw UsageException.StdinTwice(),
        var files => files,
    };
}
