using Plumbline.Consumers;
using Plumbline.Contracts;
using Plumbline.Pact;

namespace Plumbline.Cli.Tests;

public sealed class ManualTests
{
    [Fact]
    public void The_readmes_first_command_prints_what_the_readme_shows()
    {
        var blocks = File.ReadAllText(Repository.PathOf("README.md")).Split("```");
        var arguments = blocks[1].Split('\n')[1].Split(" -- ")[1].Split(' ');

        var result = Plumb.Run(arguments);

        Assert.Equal(0, result.ExitCode);
        Assert.StartsWith(blocks[3]["text\n".Length..], result.Stdout);
    }

    [Fact]
    public void Every_rule_of_contracts_and_changes_is_in_the_manual()
    {
        var manual = string.Concat(Directory.GetFiles(Repository.PathOf("docs")).Select(File.ReadAllText));

        Assert.All(BreakingChanges.Rules.Concat(Contract.Rules).Concat(PactVerifier.Rules).Concat(PactBroker.Rules).Concat(ConsumerChecker.Rules), rule => Assert.Contains($"`{rule}`", manual));
    }
}
