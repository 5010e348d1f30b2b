using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Cs = Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Plumbline.Consumers;

internal sealed partial class CSharpParser
{
    private void AddMember(MemberDeclarationSyntax member, List<Syntax> members, ParameterSyntax[]? receiver = null)
    {
        GuardDepth(member);
        switch (member)
        {
            case GlobalStatementSyntax global:
                members.Add(Statement(global.Statement));
                break;
            case ExtensionBlockDeclarationSyntax extension:
                var extended = Map(extension.ParameterList?.Parameters ?? default, parameter => Parameter(parameter, Traits.Receiver));
                foreach (var inner in extension.Members)
                {
                    AddMember(inner, members, inner.Modifiers.Any(SyntaxKind.StaticKeyword) ? null : extended);
                }

                break;
            case TypeDeclarationSyntax type:
                members.Add(Class(type));
                break;
            case EnumDeclarationSyntax choices:
                var constants = Map<EnumMemberDeclarationSyntax, Syntax>(choices.Members, choice => At(choice, new FieldSyntax(KeyOf(choice.Identifier), null, null) { Traits = Traits.Static }));
                members.Add(At(choices, new ClassSyntax(choices.Identifier.ValueText, [], constants) { IsEnum = true, Decorators = Attributes(choices.AttributeLists) }));
                break;
            case MethodDeclarationSyntax method:
                var result = Type(method.ReturnType);
                members.Add(At(method, new FunctionSyntax(method.Identifier.ValueText, [.. receiver ?? [], .. Parameters(method.ParameterList)], Body(method.Body, method.ExpressionBody, result))
                {
                    ReturnType = result,
                    TypeParameters = TypeParameters(method.TypeParameterList),
                    Decorators = Attributes(method.AttributeLists),
                    Traits = TraitsOf(method.Modifiers) | (receiver is null ? Traits.None : Traits.Static),
                }));
                break;
            case ConstructorDeclarationSyntax constructor:
                members.Add(Constructor(constructor));
                break;
            case PropertyDeclarationSyntax property when receiver is null:
                members.Add(Property(property));
                break;
            case FieldDeclarationSyntax field:
                foreach (var variable in field.Declaration.Variables)
                {
                    members.Add(Field(field, variable.Identifier, Type(field.Declaration.Type), variable.Initializer, Attributes(field.AttributeLists), field.Modifiers));
                }

                break;
        }
    }

    private ClassSyntax Class(TypeDeclarationSyntax type)
    {
        List<Syntax> members = [];
        foreach (var member in type.Members)
        {
            AddMember(member, members);
        }

        if (type.ParameterList is not null)
        {
            AddPrimaryConstructor(type, type.ParameterList, members);
        }

        var attributes = Attributes(type.AttributeLists);
        return At(type, new ClassSyntax(type.Identifier.ValueText, Map(type.BaseList?.Types ?? default, parent => Type(parent.Type)), [.. members])
        {
            TypeParameters = TypeParameters(type.TypeParameterList),
            Decorators = attributes,
            IsInterface = type is InterfaceDeclarationSyntax,
            IsOpen = attributes.Named("JsonConverter") is not null,
        });
    }

    private void AddPrimaryConstructor(TypeDeclarationSyntax type, ParameterListSyntax list, List<Syntax> members)
    {
        List<Syntax> body = [];
        if (type.BaseList?.Types is [PrimaryConstructorBaseTypeSyntax parent, ..])
        {
            body.Add(At(parent, new CallSyntax(At(parent.Type, new NameSyntax("super")), Arguments(parent.ArgumentList))));
        }

        // Initializers see the parameters, so they run in the constructor.
        for (var i = 0; i < members.Count; i++)
        {
            if (members[i] is FieldSyntax { Value: { } value } field && !field.Traits.HasFlag(Traits.Static))
            {
                var target = new MemberSyntax(new NameSyntax("this") { Start = field.Name.Start, End = field.Name.Start }, field.Name.Value) { Start = field.Name.Start, End = field.Name.End };
                body.Add(new AssignSyntax(target, value) { Start = target.Start, End = value.End });
                members[i] = new FieldSyntax(field.Name, field.Type, null) { WireName = field.WireName, Decorators = field.Decorators, Traits = field.Traits, Start = field.Start, End = field.End };
            }
        }

        var visibility = type is RecordDeclarationSyntax ? new SyntaxTokenList(SyntaxFactory.Token(SyntaxKind.PublicKeyword)) : default;
        members.InsertRange(0, list.Parameters
            .Where(parameter => !members.Exists(member => member is FieldSyntax field && field.Name.Value == parameter.Identifier.ValueText))
            .Select(parameter => Field(parameter, parameter.Identifier, DeclaredType(parameter.Type), null, Attributes(parameter.AttributeLists), visibility))
            .ToList());
        members.Add(At(list, new FunctionSyntax(type.Identifier.ValueText, Map(list.Parameters, parameter => Parameter(parameter, Traits.Field)), At(list, new BlockSyntax([.. body])))
        {
            Traits = Traits.Constructor,
        }));
    }

    private FunctionSyntax Constructor(ConstructorDeclarationSyntax constructor)
    {
        var body = Body(constructor.Body, constructor.ExpressionBody, null);
        if (constructor.Initializer is { } first && body is not null)
        {
            var callee = At(first, new NameSyntax(first.IsKind(SyntaxKind.BaseConstructorInitializer) ? "super" : "this"));
            body = new BlockSyntax([At(first, new CallSyntax(callee, Arguments(first.ArgumentList))), .. body is BlockSyntax block ? block.Body : [body]]) { Start = callee.Start, End = body.End };
        }

        var isStatic = constructor.Modifiers.Any(SyntaxKind.StaticKeyword);
        return At(constructor, new FunctionSyntax(isStatic ? ".cctor" : constructor.Identifier.ValueText, Parameters(constructor.ParameterList), body)
        {
            Decorators = Attributes(constructor.AttributeLists),
            Traits = isStatic ? Traits.Static : Traits.Constructor,
        });
    }

    /// <summary>A property that can be set counts as a field, whatever its accessors do.</summary>
    private Syntax Property(PropertyDeclarationSyntax property)
    {
        var (type, attributes) = (Type(property.Type), Attributes(property.AttributeLists));
        var body = property.AccessorList?.Accessors is [{ Keyword.ValueText: "get" } getter] ? Body(getter.Body, getter.ExpressionBody, type) : Body(null, property.ExpressionBody, type);
        return body is null
            ? Field(property, property.Identifier, type, property.Initializer, attributes, property.Modifiers)
            : At(property, new FunctionSyntax(property.Identifier.ValueText, [], body)
            {
                ReturnType = type,
                Decorators = attributes,
                Traits = TraitsOf(property.Modifiers) | Traits.Getter | JsonAttributes.TraitsOf(attributes, property.Modifiers.Any(SyntaxKind.PublicKeyword)),
            });
    }

    private FieldSyntax Field(SyntaxNode written, SyntaxToken name, TypeSyntax? type, EqualsValueClauseSyntax? initializer, CallSyntax[] attributes, SyntaxTokenList modifiers) =>
        At(written, new FieldSyntax(KeyOf(name), JsonAttributes.HideType(attributes) ? At(written, new TypeSyntax("any")) : type, initializer is null ? null : Expression(initializer.Value, type))
        {
            WireName = JsonAttributes.WireName(attributes),
            Decorators = attributes,
            Traits = TraitsOf(modifiers) | JsonAttributes.TraitsOf(attributes, modifiers.Any(SyntaxKind.PublicKeyword) || written.Parent is InterfaceDeclarationSyntax)
                | (written is PropertyDeclarationSyntax { AccessorList.Accessors: [{ Keyword.ValueText: "get" }], Parent: not InterfaceDeclarationSyntax } ? Traits.GetOnly : Traits.None),
        });

    private Syntax? Body(Cs.BlockSyntax? block, ArrowExpressionClauseSyntax? arrow, TypeSyntax? result)
    {
        var outer = _result;
        _result = result is { Name: "Task" or "ValueTask", Arguments: [var awaited] } ? awaited : result;
        var body = block is not null ? Statement(block) : arrow is not null ? Expression(arrow.Expression, _result) : null;
        _result = outer;
        var returnsNothing = result is { Name: "void" } || (result is { Name: "Task" or "ValueTask", Arguments: [] } && body is UnarySyntax { Operator: "await" });
        return returnsNothing && arrow is not null ? At(arrow.Expression, new BlockSyntax(body!)) : body;
    }

    private ParameterSyntax[] Parameters(ParameterListSyntax? list) => Map(list?.Parameters ?? default, parameter => Parameter(parameter));

    private ParameterSyntax Parameter(Cs.ParameterSyntax parameter, Traits traits = Traits.None) =>
        At(parameter, new ParameterSyntax(parameter.Identifier.RawKind == 0 ? At(parameter, new NameSyntax("_")) : NameOf(parameter.Identifier), DeclaredType(parameter.Type), Optional(parameter.Default?.Value))
        {
            Decorators = Attributes(parameter.AttributeLists),
            Traits = traits | TraitsOf(parameter.Modifiers),
        });

    /// <summary>Each is named without its namespace and without <c>Attribute</c>.</summary>
    private CallSyntax[] Attributes(SyntaxList<AttributeListSyntax> lists) => lists.Count == 0 ? [] : [.. lists.SelectMany(list => list.Attributes).Select(attribute =>
    {
        var type = Type(attribute.Name);
        var name = type.Name[(type.Name.LastIndexOf('.') + 1)..];
        var arguments = Map(attribute.ArgumentList?.Arguments ?? default, argument => (argument.NameEquals?.Name ?? argument.NameColon?.Name) is { } key
            ? At(argument, new NamedArgumentSyntax(key.Identifier.ValueText, Expression(argument.Expression)))
            : Expression(argument.Expression));
        var callee = new NameSyntax(name.EndsWith("Attribute", StringComparison.Ordinal) ? name[..^"Attribute".Length] : name);
        return At(attribute, new CallSyntax(At(attribute.Name, callee), arguments) { TypeArguments = type.Arguments });
    })];

    private static Traits TraitsOf(SyntaxTokenList modifiers)
    {
        var traits = Traits.None;
        foreach (var modifier in modifiers)
        {
            traits |= modifier.Kind() switch
            {
                SyntaxKind.StaticKeyword or SyntaxKind.ConstKeyword => Traits.Static,
                SyntaxKind.AsyncKeyword => Traits.Async,
                SyntaxKind.RequiredKeyword => Traits.Required,
                SyntaxKind.ParamsKeyword => Traits.Rest,
                SyntaxKind.ThisKeyword => Traits.Receiver,
                _ => Traits.None,
            };
        }

        return traits;
    }
}
