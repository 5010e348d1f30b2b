using Plumbline.Contracts;

namespace Plumbline.Export.Tests.Types;

public sealed class TypeModelTests
{
    [Fact]
    public void OperationsGetUniqueNamesAndIdsKeepTheirs()
    {
        var model = Model("""
            paths:
              /pets/{id}: { get: {}, put: { operationId: get_pets_by_id }, post: { operationId: HTTPProxy }, patch: { operationId: httpproxy }, delete: { operationId: 2fa/off } }
            """);

        Assert.Equal(["getPetsById2", "getPetsById", "httpProxy", "httpproxy2", "operation2faOff"], model.Operations.Select(operation => operation.Name));
    }

    [Fact]
    public void AParentIsTheUnionOfItsSubtypesWhichInheritItsFields()
    {
        var types = Model("""
            components:
              schemas:
                Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { required: [name], properties: { lives: { type: integer } } }] }
                Pet: { properties: { name: { type: string } }, discriminator: { propertyName: kind, mapping: { cat: Cat } } }
            """).Types;

        Assert.Equal(["Cat", "Pet", "PetBase"], types.Select(type => type.Name));
        var branch = Assert.Single(Assert.IsType<UnionType>(types[1].Type).Branches);
        Assert.Equal("cat", Assert.Single(branch.Tags).GetString());
        Assert.Equal([("name", true), ("lives", false)], Assert.IsType<ObjectType>(TypeMerger.Merge(branch.Type)).Properties.Select(property => (property.Name, property.IsRequired)));
    }

    [Fact]
    public void ALongChainOfDiamondsStaysLinear()
    {
        const int Length = 5000;
        var links = Enumerable.Range(0, Length).Select(i => $"  n{i}: {{ properties: {{ a: {{ $ref: '#/x-parts/n{i + 1}' }}, b: {{ $ref: '#/x-parts/n{i + 1}' }} }} }}\n");

        var types = Model($"components: {{ schemas: {{ First: {{ $ref: '#/x-parts/n0' }} }} }}\nx-parts:\n{string.Concat(links)}  n{Length}: {{ type: string }}").Types;

        Assert.Equal(Length, types.Count);
        Assert.All(types, type => Assert.Equal(3, type.Type.Tree().Count()));
    }

    private static TypeModel Model(string text)
    {
        var input = Input.FromText("openapi: 3.1.0\n" + text, "api.yaml");
        return TypeModel.Of(new ExportJob(ContractReader.Read(ContractReader.Open(input, default), input, new(), default), new(), default));
    }
}
