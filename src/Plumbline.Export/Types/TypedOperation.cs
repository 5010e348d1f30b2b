using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>An operation with the types of its messages.</summary>
/// <param name="Operation">All else about it.</param>
/// <param name="Name">In camel case, from its id or else its method and path: letters and digits, a letter first, unique whatever the case.</param>
/// <param name="Parameters">With one for each <c>{name}</c> in the path, declared or not, and for no other path name.</param>
/// <param name="Body">The request body's media types; none where it has no body.</param>
/// <param name="Responses">Each status once.</param>
internal sealed record TypedOperation(
    Operation Operation, string Name, IReadOnlyList<TypedParameter> Parameters, IReadOnlyList<TypedContent> Body, IReadOnlyList<TypedResponse> Responses);

internal sealed record TypedParameter(Parameter Parameter, ApiType Type);

/// <param name="Media">The entry under <c>content</c>.</param>
/// <param name="Type">The whole body. A sequence, such as JSON Lines, is an array.</param>
internal sealed record TypedContent(Representation Media, ApiType Type);

internal sealed record TypedResponse(Response Response, IReadOnlyList<TypedParameter> Headers, IReadOnlyList<TypedContent> Content);
