using Plumbline.Contracts;
using Plumbline.Testing;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>Reads what an entry watches: an endpoint, a file, a published contract or a flow.</summary>
internal sealed class ProbeReader(FileScope scope)
{
    private readonly ConnectionReader _connections = new(scope);
    private readonly ExpectationReader _expectations = new(scope);

    public Probe Read(CheckKeys entry, ProbeContext context)
    {
        var watched = entry.Own("watch_contract");
        var namesContract = watched.Kind == ValueKind.String;
        var key = entry.OneOf(["path", "url", "file", "flow", .. namesContract ? ["watch_contract"] : Array.Empty<string>()])
            ?? throw new PlumblineException("an endpoint needs one of path, url, file, flow and watch_contract", entry.Source.Location);
        if (key == "flow")
        {
            return Flow(entry, context);
        }

        entry.Refuse("a check without a flow", CheckKeys.OfFlow);
        var isContract = namesContract || scope.Flag(watched, false);
        if (isContract)
        {
            entry.Refuse("a watched contract", [.. CheckKeys.OfContent, "rules", "contract", "operation"]);
        }

        if (key != "file" && (!namesContract || UrlOrigin.IsUrl(scope.Values.Name(watched) ?? "")))
        {
            return Endpoint(entry, entry[key], isContract, context);
        }

        entry.Refuse("a watched file", [.. CheckKeys.OfRequest, .. CheckKeys.OfConnection]);
        var path = scope.PathOf(entry[key]);
        scope.Stamps.AddWatched(path);
        return new FileProbe(path, isContract ? new ContractJudge(scope.Reading, context) : _expectations.Content(entry, default, context), context);
    }

    private HttpProbe Endpoint(CheckKeys entry, Value target, bool isContract, ProbeContext context)
    {
        var (baseUrl, request) = RequestReader.Read(entry, target, scope, context.Secrets);
        var contract = isContract ? null : scope.Once("contract", entry["contract"], () =>
        {
            var loaded = Contract.Load(scope.Referred(entry["contract"]).Input, scope.Reading).RequireHttp("held against a check's reply");
            scope.NoteRead(loaded.Files);
            return loaded;
        });
        var operation = contract is not null ? OperationOf(entry, contract, request, baseUrl)
            : entry.HasOwn("operation") ? throw new PlumblineException("operation needs a contract", entry["operation"].Location) : null;
        var client = scope.Clients.For(_connections.Read(entry, baseUrl, contract, request), contract);
        var ruleTarget = new Rules.RuleTarget(operation?.Name ?? $"{request.Method} {request.Path}", operation?.OperationId, null);
        IContentJudge judge = isContract ? new ContractJudge(scope.Reading, context) : _expectations.Content(entry, ruleTarget, context);
        return new HttpProbe(client, request, judge, context)
        {
            Described = operation is null ? null : (contract!, operation, entry["contract"]),
            Statuses = ExpectedStatuses.Read(entry["expected_status"], scope),
            TimeLimit = TimeLimitOf(entry),
            FollowsRedirects = scope.Flag(entry["follow_redirects"], true),
        };
    }

    private Operation OperationOf(CheckKeys entry, Contract contract, ApiRequest request, Uri baseUrl)
    {
        if (scope.Values.Word(entry["operation"]) is { } name)
        {
            var named = contract.Operations.FirstOrDefault(known => known.OperationId == name || known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new PlumblineException($"the contract has no operation {JsonText.Quote(name)}"
                    + Suggestion.For(name, contract.Operations.SelectMany(known => new[] { known.OperationId, known.Name }).OfType<string>()), entry["operation"].Location);
            return named.Method == request.Method ? named
                : throw new PlumblineException($"the operation is {named.Name}, but the check's method is {request.Method}", entry["operation"].Location);
        }

        var router = scope.Once("router", entry["contract"], () => new Router(contract.Operations))!;
        return router.Match(request.Method, request.Path, request.Query).Operation
            ?? router.MatchServed(request.Method, new RequestTarget(baseUrl.Authority, baseUrl.AbsolutePath.TrimEnd('/') + request.Path, request.Query)).Operation
            ?? throw new PlumblineException(
                $"the contract has no operation for {request.Method} {request.Path}; name one with operation, or leave the contract out with \"contract: null\"", entry.Source.Location);
    }

    private FlowProbe Flow(CheckKeys entry, ProbeContext context)
    {
        entry.Refuse("a flow", [.. CheckKeys.OfRequest, .. CheckKeys.OfContent, "watch_contract"]);
        var baseUrl = RequestReader.BaseUrl(entry["base_url"], scope) ?? throw new PlumblineException("a flow needs a base_url to send its requests to", entry.Source.Location);
        var connection = _connections.Read(entry, baseUrl, null, request: null);
        var input = scope.Referred(entry["flow"]).Input;
        var runner = FlowRunner.Load(input, new FlowLoadOptions { Reading = scope.Reading, Connection = connection });
        scope.NoteRead(runner.Files);
        var inputs = new Dictionary<string, string>();
        foreach (var (name, value) in entry.Both("inputs").SelectMany(section => Mapping(section)))
        {
            inputs[name] = value.Kind >= ValueKind.Array ? scope.Expand(value).ToString() : scope.Text(value);
        }

        var (environment, dotEnv) = (scope.Options.Environment, Path.Combine(scope.Folder, ".env"));
        var variables = new Lazy<IReadOnlyDictionary<string, string>?>(() => File.Exists(dotEnv) ? FlowOptions.ReadVariables(dotEnv) : null);
        var options = new FlowOptions
        {
            Connection = connection,
            Inputs = inputs,
            Workflows = [.. FlowKeys.OneOrMany(entry["workflow"]).Select(scope.Values.Word).OfType<string>()],
            Environment = name => environment(name) ?? variables.Value?.GetValueOrDefault(name),
            Rules = _expectations.Rules(entry),
            CleanUpGrace = connection.RequestTimeout,
            Report = context.Grading.Options,
        };

        // Choosing and planning send nothing, and show a wrong name or a missing input now.
        _ = new ApiClient(connection, null, scope.Options.HttpClient);
        _ = runner.Plan(options, default);
        return new FlowProbe(runner, options, scope.Options.HttpClient, context)
        {
            Name = input.Name,
            TimeLimit = TimeLimitOf(entry),
            Timeout = scope.Duration(entry["flow_timeout"], TimeSpan.FromMilliseconds(1), TimeSpan.FromDays(1)) ?? TimeSpan.FromMinutes(5),
        };
    }

    private ResponseTimeLimit? TimeLimitOf(CheckKeys entry) =>
        scope.Duration(entry["max_response_time"], TimeSpan.FromMilliseconds(1), TimeSpan.FromDays(1)) is { } limit ? new(limit, entry["max_response_time"]) : null;
}
