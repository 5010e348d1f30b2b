using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Pact;

/// <summary>Describes an asynchronous message that the consumer handles.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
public sealed class MessageBuilder
{
    private readonly PactBuilder _pact;
    private readonly PactOptions _options;
    private readonly InteractionHeading _heading;
    private readonly PartDraft _draft;

    internal MessageBuilder(PactBuilder pact, string description, PactOptions options) =>
        (_pact, _options, _heading, _draft) = (pact, options, new InteractionHeading(description, options), new PartDraft(new PactMessage(), options));

    /// <summary>Adds a state that the provider must be in, with an object or a dictionary of parameters.</summary>
    public MessageBuilder Given(string state, object? parameters = null)
    {
        _heading.Add(state, parameters);
        return this;
    }

    /// <summary>Sets one key of the metadata to a value or a matcher.</summary>
    public MessageBuilder WithMetadata(string key, object? value)
    {
        _draft.SetMetadata(key, value);
        return this;
    }

    /// <summary>JSON from any object that System.Text.Json can write, with matchers anywhere in it.</summary>
    public MessageBuilder WithJsonContent(object? content, string contentType = "application/json") => With(rules => BodyExamples.Json(content, contentType, rules));

    /// <summary>Content from a string, a byte array, a matcher of either, or an <see cref="XmlPart"/>.</summary>
    public MessageBuilder WithContent(object content, string contentType) =>
        With(rules => content is XmlPart root ? BodyExamples.Xml(root, contentType, rules) : BodyExamples.Raw(content, contentType, rules));

    /// <summary>Gives the example to the consumer's handler, and writes the message to the pact if that does not throw.</summary>
    /// <exception cref="PlumblineException">The message has no content, or cannot be written.</exception>
    public async Task VerifyAsync(Func<ExampleMessage, Task> handler, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(handler);
        var message = _draft.Finished is PactMessage { Body: not null } finished ? finished
            : throw new PlumblineException($"{JsonText.Quote(_heading.Description)} is not complete: it needs WithJsonContent or WithContent");
        await handler(new ExampleMessage(message, _options)).ConfigureAwait(false);
        await _pact.WriteAsync([new MessageInteraction(_heading.Description, message) { States = _heading.States }], cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="VerifyAsync"/>
    public void Verify(Action<ExampleMessage> handler) => VerifyAsync(PactBuilder.AsAsync(handler)).GetAwaiter().GetResult();

    private MessageBuilder With(Func<RuleCollector, PactBody> make)
    {
        _draft.SetBody(make);
        return this;
    }
}
