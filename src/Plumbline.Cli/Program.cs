using System.CommandLine;

return new RootCommand("Validates payloads and finds breaking changes in API contracts.").Parse(args).Invoke();
