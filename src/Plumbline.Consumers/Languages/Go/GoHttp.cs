using System.Net;

namespace Plumbline.Consumers;

/// <summary>Go's net/http. A function that also returns an error gives only its first result.</summary>
internal sealed class GoHttp : Library
{
    private const string Package = "net/http";

    public override Language Language => Language.Go;

    public override IReadOnlyList<string> Words => [Package];

    public override Symbolic? Call(Invocation call)
    {
        switch (call.FullName, call.Name)
        {
            case ($"{Package}.NewRequest" or $"{Package}.NewRequestWithContext", _):
                var first = call.Name == "NewRequest" ? 0 : 1;
                return new GoRequest(call, call[first], call[first + 1], call[first + 2]);
            case ($"{Package}.Request", _):
                return new GoRequest(call, TextValue.Empty, null, null);
            case ($"{Package}.Client", _):
                return new Client(isPlain: call.Initializer?["Transport"] is null);
            case ($"{Package}.Header", _):
                return call.Initializer ?? call[0];
            case ($"{Package}.Get" or $"{Package}.Head" or $"{Package}.Post" or $"{Package}.PostForm", _):
                return new Client(isPlain: true).Call(call);
            case ("golang.org/x/oauth2.NewClient", _) or (null, "Client" or "StandardClient") when call.Receiver is null or UnknownValue or ExternalValue:
                return new Client(isPlain: false);
            case (_, "WithContext" or "Clone") when IsRequest(call.Receiver):
                return call.Receiver;

            // Whatever has such a method stands for a client.
            case (_, "Do" or "RoundTrip") when call.Class is null && call.Arguments.Any(argument => IsRequest(argument.Value)):
                return new Client(isPlain: false).Call(call with { Name = "Do", Arguments = [call.Arguments.First(argument => IsRequest(argument.Value))] });
        }

        // An option, or a signer from outside the standard library, may add to a request.
        foreach (var request in call.Arguments.SelectMany(argument => argument.Value.Options).OfType<GoRequest>())
        {
            if (call.FullName is not { } name || name.AsSpan().Count('.') > 1)
            {
                request.Open();
            }
        }

        return null;
    }

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (target, name) switch
    {
        (ReplyValue reply, "StatusCode" or "Status") => Interpreter.StatusOf(reply),
        (ReplyValue reply, "Body") => new BodyValue(reply),
        (ExternalValue { Name: Package }, "DefaultClient") => new Client(isPlain: true),
        (ExternalValue { Name: Package }, "NoBody") => ConstantValue.Null,
        (ExternalValue { Name: Package }, ['M', 'e', 't', 'h', 'o', 'd', .. var verb]) => TextValue.Of(verb.ToUpperInvariant()),
        (ExternalValue { Name: Package }, ['S', 't', 'a', 't', 'u', 's', .. var words]) when Enum.TryParse<HttpStatusCode>(words, ignoreCase: true, out var status) => ConstantValue.Of((int)status),
        _ => null,
    };

    public override Symbolic? Operate(Interpreter interpreter, string @operator, Symbolic left, Symbolic right, Place place) => (@operator, left, right) switch
    {
        ("/", StatusValue, ConstantValue { Integer: 100 }) => new ClaimValue("hundreds", left),
        ("==" or "!=", ClaimValue { Operator: "hundreds", Left: StatusValue status }, ConstantValue { Integer: 2 }) =>
            @operator == "==" ? Interpreter.Succeeded(status.Reply) : new ClaimValue("!", Interpreter.Succeeded(status.Reply)),
        _ => null,
    };

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) => type.FullName == $"{Package}.Client" ? new Client(isPlain: false) : null;

    private static bool IsRequest(Symbolic? value) => value?.Options.Any(option => option is GoRequest || option.Type?.FullName == $"{Package}.Request") == true;

    /// <param name="isPlain">False where its transport is not known to leave the headers alone.</param>
    private sealed class Client(bool isPlain) : LibraryValue
    {
        private bool _isPlain = isPlain;

        public override Symbolic? Call(Invocation call)
        {
            var interpreter = call.Interpreter;
            var verb = TextValue.Of(call.Name == "PostForm" ? "POST" : call.Name);
            var request = call.Name switch
            {
                "Do" => call[0],
                "Get" or "Head" or "Post" => new GoRequest(call, verb, call[0], call[2]),
                "PostForm" => new GoRequest(call, verb, call[0], GoUrls.Encode(interpreter, call[1])),
                _ => null,
            };
            return request is null ? null : ChoiceValue.Join(ChoiceValue.WithoutNull(request).Options
                .Select(option => (option as GoRequest ?? new GoRequest(call, null, null, new UnknownValue())).Send(interpreter, _isPlain)).ToList());
        }

        public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value) => _isPlain &= name?.Text != "Transport";
    }
}
