namespace Plumbline.Consumers;

/// <summary>Finds the calls in a consumer's source. Only the files that name a library, those that use them, and what they import are parsed.</summary>
internal static class SourceAnalysis
{
    // Deeply nested code and long chains of calls need far more than a thread's usual stack.
    private const int StackBytes = 64 * 1024 * 1024;

    public static void Read(Consumer into, IReadOnlyList<SourceFile> files, IReadOnlyList<Library> libraries, CancellationToken cancellation)
    {
        var work = new Task(() => Follow(into, new SourceIndex(files, libraries), libraries, cancellation), CancellationToken.None);
        new Thread(work.RunSynchronously, StackBytes) { IsBackground = true }.Start();
        work.GetAwaiter().GetResult();
    }

    private static void Follow(Consumer into, SourceIndex index, IReadOnlyList<Library> libraries, CancellationToken cancellation)
    {
        var interpreter = new Interpreter(into, index, libraries, cancellation);
        var dependents = new Dependents(index);
        var batch = index.Files.Where(index.UsesLibrary).ToList();
        var seen = batch.ToHashSet();
        while (batch.Count > 0)
        {
            var modules = batch.Select(interpreter.Load).OfType<ModuleValue>().ToList();
            modules.ForEach(interpreter.Follow);
            batch = [.. modules.Where(module => index.UsesLibrary(module.File) || HandsOn(module)).SelectMany(dependents.Of).Concat(modules.SelectMany(Interpreter.PartsOf)).Where(seen.Add)];
        }

        interpreter.Settle();
        interpreter.Finish();
    }

    /// <summary>Whether a module's users may reach an API through it: it sends, holds a client, or only passes on what it imports.</summary>
    private static bool HandsOn(ModuleValue module) => module.Sends || module.Entries.Count == 0 || (module.Wildcards.Count > 0 && module.File.Language == Language.JavaScript)
        || module.CommonJs?["exports"] is LibraryValue
        || module.File.Name.EndsWith("__init__.py", StringComparison.Ordinal)
        || module.Scope.Slots.Any(entry => entry.Value.Value is LibraryValue || (entry.Value.Value is ObjectValue { Class: { } type } && type.Lineage.Any(part => part.Scope.Module.Sends)))
        || module.Syntax.Body.OfType<FunctionSyntax>().Any(function => function.Name is { } name && (name.Contains("client", StringComparison.OrdinalIgnoreCase) || name.Contains("session", StringComparison.OrdinalIgnoreCase)));
}
