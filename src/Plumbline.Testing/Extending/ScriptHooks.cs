using System.Security.Cryptography;
using System.Text;
using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>What a JavaScript hooks file registers. The script has no access to files, the network or .NET, and each call has limits on time and memory.</summary>
public sealed class ScriptHooks : IDisposable
{
    private const int ExamplesOfEachFormat = 64;

    private readonly string _file;
    private readonly Sandbox _sandbox;
    private readonly ScriptFunction _dispatch;

    private ScriptHooks(SourceText script, Sandbox sandbox)
    {
        (_file, _sandbox) = (script.Name, sandbox);
        sandbox.Define("plumbBase64", text => Value.Of(Convert.ToBase64String(Utf8(text[0]))));
        sandbox.Define("plumbHmac", texts => Value.Of(Convert.ToHexStringLower(HMACSHA256.HashData(Utf8(texts[0]), Utf8(texts[1])))));
        _dispatch = sandbox.CompileOwn(HooksRuntime.Script);
        sandbox.Run(script);

        var hooks = _dispatch(Value.Of("list")).Items.Select((hook, index) => (Kind: hook["kind"].GetString(), Hook: new Hook(HookValues.Number(index), hook["name"])))
            .ToLookup(entry => entry.Kind, entry => entry.Hook);
        Formats = [.. hooks["format"].Select(ToFormat)];
        AuthProviders = [.. hooks["auth"].Select(ToProvider)];
        Hooks = new TestHooks
        {
            Checks = [.. hooks["check"].Select(ToCheck)],
            Serializers = [.. hooks["serializer"].Select(ToSerializer)],
            BeforeRequest = [.. hooks["beforeRequest"].Select(ToChange)],
        };
    }

    /// <summary>The checks, serializers and before-request hooks, for <see cref="TestOptions.Hooks"/>.</summary>
    public TestHooks Hooks { get; }

    /// <summary>The string formats, for the <see cref="SchemaOptions.Formats"/> that the contract is read with.</summary>
    public IReadOnlyList<CustomFormat> Formats { get; }

    /// <summary>The sources of credentials, for <see cref="ConnectionOptions.AuthProviders"/>.</summary>
    public IReadOnlyList<AuthProvider> AuthProviders { get; }

    /// <summary>Reads a hooks file and runs it.</summary>
    /// <param name="input">The file.</param>
    /// <param name="log">Takes the lines of <c>console.log</c>, one call at a time. By default they are dropped.</param>
    /// <param name="cancellationToken">Stops reading.</param>
    /// <exception cref="PlumblineException">It cannot be read, is not valid JavaScript, throws, or registers something that cannot be used.</exception>
    public static ScriptHooks Load(Input input, TextWriter? log = null, CancellationToken cancellationToken = default)
    {
        var script = TextDecoding.ToSource(input.ReadBytes(cancellationToken), input.Name);
        var sandbox = new Sandbox(log: log);
        try
        {
            return new ScriptHooks(script, sandbox);
        }
        catch
        {
            sandbox.Dispose();
            throw;
        }
    }

    /// <summary>Frees the script's engine. Its hooks cannot be used afterwards.</summary>
    public void Dispose() => _sandbox.Dispose();

    private static byte[] Utf8(Value text) => Encoding.UTF8.GetBytes(text.GetString());

    private Value Call(string action, Hook hook, params Value[] arguments) => _dispatch([Value.Of(action), hook.Index, .. arguments]);

    private CustomCheck ToCheck(Hook hook) => new(hook.Name.GetString(), (testCase, response) =>
    {
        try
        {
            var verdict = Call("check", hook, HookValues.Of(testCase), HookValues.Of(response));
            return verdict.IsFalse ? "the check returned false" : verdict.AsString() is [_, ..] message ? message : null;
        }
        catch (PlumblineException error)
        {
            // An assertion throws, and so does reading a response that is not what the check expects. Both are about this response.
            return error.Location is { } place ? $"{error.Cause} (thrown at {place})" : error.Cause;
        }
    });

    private CustomFormat ToFormat(Hook hook)
    {
        var format = new CustomFormat(hook.Name.GetString(), text => Call("validate", hook, Value.Of(text)).IsTrue);
        var examples = Enumerable.Range(1, ExamplesOfEachFormat).Select(seed => Call("generate", hook, HookValues.Number(seed)))
            .Select(example => example.AsString() is { } text && format.IsValid(text) ? text : throw new PlumblineException(
                $"{_file}: the format '{format.Name}' generates {(example.Exists ? JsonText.Brief(example) : "undefined")}, which is not a string that it validates"));
        return format with { Examples = [.. examples.Distinct()] };
    }

    private AuthProvider ToProvider(Hook hook) => new(hook.Name.AsString(), (need, _) => new(HookValues.ToCredential(Call("auth", hook, HookValues.Of(need)))));

    private BodySerializer ToSerializer(Hook hook) =>
        new([.. hook.Name.Items.Select(type => type.GetString())], testCase => HookValues.ToBytes(Call("serialize", hook, HookValues.Of(testCase))));

    private Action<TestCase, ApiRequest> ToChange(Hook hook) => (testCase, request) =>
    {
        if (HookValues.Apply(Call("beforeRequest", hook, HookValues.Of(testCase), HookValues.Of(request, withBytes: true)), request) is { } fault)
        {
            throw new PlumblineException($"{_file}: after a beforeRequest hook for {testCase.Operation}, {fault}");
        }
    };

    private sealed record Hook(Value Index, Value Name);
}
