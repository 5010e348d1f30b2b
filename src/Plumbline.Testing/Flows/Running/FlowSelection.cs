using System.IO.Enumeration;

namespace Plumbline.Testing;

/// <summary>Chooses workflows by name and tag. One that matches nothing is an error, since a slip would otherwise pass as a clean run.</summary>
internal static class FlowSelection
{
    public static List<Workflow> Choose(FlowLoader loaded, FlowOptions options)
    {
        var all = loaded.Entries.SelectMany(file => file.Workflows.Values).ToList();
        if (loaded.Failures.Count > 0 && Stray(all, options) is not null)
        {
            // It may well be in a file that could not be read.
            throw loaded.Failures[0];
        }

        var chosen = Stray(all, options) is { } stray ? throw new PlumblineException(stray) : all.FindAll(workflow =>
            (options.Workflows.Count == 0 || options.Workflows.Any(name => IsNamed(workflow, name))) && !options.ExcludedWorkflows.Any(name => IsNamed(workflow, name))
            && (options.Tags.Count == 0 || options.Tags.Any(tag => HasTag(workflow, tag))) && !options.ExcludedTags.Any(tag => HasTag(workflow, tag)));
        if (chosen.Count > 0 && loaded.Failures.Count == 0 && chosen.TrueForAll(workflow => workflow.Refusal == chosen[0].Refusal) && chosen[0].Refusal is { } flaw)
        {
            throw flaw;
        }

        return chosen.Count > 0 || loaded.Failures.Count > 0 ? chosen : throw new PlumblineException("the names and tags leave no workflow to run");
    }

    private static string? Stray(List<Workflow> all, FlowOptions options) =>
        options.Workflows.Concat(options.ExcludedWorkflows).FirstOrDefault(name => !all.Exists(workflow => IsNamed(workflow, name))) is { } id
            ? $"there is no workflow {FlowNames.Among(id, all.Select(workflow => workflow.Id))}"
            : options.Tags.Concat(options.ExcludedTags).FirstOrDefault(tag => !all.Exists(workflow => HasTag(workflow, tag))) is { } label
                ? $"no workflow has the tag {FlowNames.Among(label, all.SelectMany(workflow => workflow.Tags))}"
                : null;

    private static bool IsNamed(Workflow workflow, string name) => workflow.Id == name || FileSystemName.MatchesSimpleExpression(name, workflow.Id, ignoreCase: false);

    private static bool HasTag(Workflow workflow, string tag) => workflow.Tags.Contains(tag, StringComparer.OrdinalIgnoreCase);
}
