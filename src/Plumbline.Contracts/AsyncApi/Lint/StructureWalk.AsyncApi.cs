using Plumbline.Schema;

namespace Plumbline.Contracts;

// An AsyncAPI schema is in whatever format its owner names.
internal sealed partial class StructureWalk
{
    private void VisitMessageSchema(Value value, FieldForm.MessageSchema form, in Site site)
    {
        if (!form.IsInOwnersFormat)
        {
            Visit(value, FieldForms.RefOr(_source.Through(value)["schema"u8].Exists ? ObjectKind.MultiFormatSchema : ObjectKind.Schema), site);
        }
        else if (MessageSchemaReader.DialectOf(new Traits(_source, site.Owner)["schemaFormat"]) is { } dialect)
        {
            var outer = _scope;
            Enter(outer with { Dialect = dialect });
            Visit(value, FieldForms.RefOr(ObjectKind.Schema), site);
            Enter(outer);
        }
        else
        {
            Visit(value, FieldForms.Any, site);
        }
    }
}
