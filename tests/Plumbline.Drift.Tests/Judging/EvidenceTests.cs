using static Plumbline.Drift.Tests.Learn;

namespace Plumbline.Drift.Tests;

public class EvidenceTests
{
    private static readonly string[] Payments =
        [.. Times(6, i => i % 2 == 0 ? $"{{'id':{i},'type':'card','last4':'424{i}'}}" : $"{{'id':{i},'type':'bank','iban':'DE{i}'}}")];

    private static readonly string[] Events =
        [.. Times(6, i => i % 2 == 0 ? $"{{'event':'joined','data':{{'user':{i},'at':1}}}}" : $"{{'event':'paid','data':{{'total':{i},'at':'noon'}}}}")];

    private static readonly string[] Shapes = [.. Times(10, i => i % 2 == 0 ? $"{{'figure':'circle','radius':{i}}}" : $"{{'figure':'square','side':{i}}}")];

    [Theory]
    [InlineData("{'id':1,'type':'card','last4':'1111'}", "")]
    [InlineData("{'id':1,'type':'card'}", "field-removed /last4")]
    [InlineData("{'type':'bank','iban':'x'}", "field-removed /id")]
    [InlineData("{'id':1,'type':'wallet','app':'pay'}", "field-added /app; variant-added")]
    [InlineData("{'type':'wallet'}", "field-maybe-optional /id; variant-added")]
    [InlineData("{'id':1,'last4':'1111'}", "field-removed /type")]
    [InlineData("{'id':'1','type':'wallet'}", "type-changed /id; variant-added")]
    public void A_variant_has_its_own_required_fields(string payload, string expected) => Assert.Equal(expected, From(Payments).Check(payload).Brief());

    [Theory]
    [InlineData("{'event':'joined','data':{'at':1}}", "field-removed /data/user")]
    [InlineData("{'event':'joined','data':{'user':1,'at':'noon'}}", "type-changed /data/at")]
    [InlineData("{'event':'paid','data':{'total':1,'at':'noon'}}", "")]
    [InlineData("{'event':'left','data':{'at':true}}", "type-may-vary /data/at; variant-added")]
    public void A_variant_has_its_own_shape_at_any_depth(string payload, string expected) => Assert.Equal(expected, From(Events).Check(payload).Brief());

    [Theory]
    [InlineData("{'figure':'circle','radius':1}", "")]
    [InlineData("{'figure':'circle'}", "field-removed /radius")]
    [InlineData("{'figure':'line'}", "enum-value-unknown /figure")]
    public void A_tag_under_any_name_is_found_by_its_evidence(string payload, string expected) => Assert.Equal(expected, From(Shapes).Check(payload).Brief());

    [Theory]
    [InlineData("{'a':1,'b':1,'c':1}", "field-removed /repo/d")]
    [InlineData("{'a':1,'b':1}", "field-maybe-optional /repo/c; field-maybe-optional /repo/d")]
    public void An_object_inside_a_new_variant_is_still_held_to_its_fields_when_otherwise_whole(string repo, string expected) =>
        Assert.Equal(expected, From("{'action':'opened','repo':{'a':1,'b':1,'c':1,'d':1}}").Check($"{{'action':'closed','repo':{repo}}}").Brief());

    [Fact]
    public void Variants_may_be_many_or_told_by_a_boolean_or_seen_once()
    {
        Assert.Equal("field-removed /a", From(Times(120, i => $"{{'type':'t{i % 24}','{(char)('a' + (i % 24))}':1}}")).Check("{'type':'t0'}").Brief());
        Assert.Equal("field-removed /result", From(Times(6, i => i % 2 == 0 ? "{'ok':true,'result':1}" : "{'ok':false,'error':'x'}")).Check("{'ok':true}").Brief());
        Assert.Equal("field-removed /result", From("{'ok':true,'result':1}").Check("{'ok':false}").Brief());
        Assert.Equal("field-removed /0/a", From("[{'__typename':'A','a':1},{'__typename':'B','b':1}]").Check("[{'__typename':'A'}]").Brief());
    }

    [Fact]
    public void A_value_that_looks_like_a_key_is_neither_stored_nor_shown()
    {
        const string Key = "sk_live_abcdEFGH";
        Assert.DoesNotContain(Key, From(Times(30, i => $"{{'v':'{(i % 2 == 0 ? Key : "none")}'}}")).Text(), StringComparison.Ordinal);
        var report = From(Times(30, i => $"{{'v':'s{i % 2}'}}")).Check($"{{'v':'{Key}'}}");
        Assert.Equal("enum-value-unknown /v", report.Brief());
        Assert.DoesNotContain(Key, report.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_coincidence_makes_no_variant()
    {
        Assert.Equal("", From("{'role':'admin','bio':'x'}", "{'role':'admin','bio':'y'}", "{'role':'user'}", "{'role':'user'}").Check("{'role':'admin'}").Brief());
        Assert.Equal("", From("{'type':'a','bio':'x'}", "{'type':'b'}").Check("{'type':'a'}").Brief());
    }

    [Theory]
    [InlineData("status")]
    [InlineData("content_type")]
    public void Another_value_of_an_ordinary_field_excuses_nothing(string name) =>
        Assert.Equal("field-removed /email", From($"{{'{name}':'one','email':'x'}}").Check($"{{'{name}':'two'}}").Brief());

    [Fact]
    public void A_field_that_is_optional_in_the_same_shape_elsewhere_is_no_error()
    {
        var baseline = From("{'author':{'id':1,'login':'a','bio':'x'},'readers':[{'id':2,'login':'b','bio':'y'},{'id':3,'login':'c'}]}");
        var finding = Assert.Single(baseline.Check("{'author':{'id':1,'login':'a'},'readers':[]}").Findings);
        Assert.Equal((Severity.Warning, "/author/bio"), (finding.Severity, finding.Pointer));
        Assert.Equal("author.bio: is missing; it was present in 1 of 1 sample, but readers[].bio, in the same kind of object, is in only 1 of 2 items", finding.Message);
        Assert.Equal("field-removed /author/login", baseline.Check("{'author':{'id':1,'bio':'x'},'readers':[]}").Brief());
    }

    [Fact]
    public void A_field_that_another_shape_never_has_is_still_required() => Assert.Equal("field-removed /a/bio",
        From("{'a':{'id':1,'login':'a','url':'u','bio':'x'},'b':{'id':2,'login':'b','url':'u'}}").Check("{'a':{'id':1,'login':'a','url':'u'},'b':{'id':2,'login':'b','url':'u'}}").Brief());

    [Theory]
    [InlineData(30, 3, "state", "enum-value-unknown /state")]
    [InlineData(3, 3, "state", "")]
    [InlineData(30, 1, "state", "")]
    [InlineData(60, 20, "state", "")]
    [InlineData(30, 3, "first_name", "")]
    public void An_enumeration_takes_a_few_values_seen_often(int samples, int distinct, string name, string expected) =>
        Assert.Equal(expected, From(Times(samples, i => $"{{'{name}':'{(char)('a' + (i % distinct))}'}}")).Check($"{{'{name}':'other'}}").Brief());

    [Theory]
    [InlineData("{'1':{'n':1},'2':{'n':2}}", "{'77':{'n':1}}", "")]
    [InlineData("{'2024-01-01':5,'total':5}", "{'2024-02-03':6,'total':6}", "")]
    [InlineData("{'2024-01-01':5,'total':5}", "{'2024-02-03':6}", "field-removed /total")]
    [InlineData("{'cus_9s6XKzk1NRiz8i3':{'n':1}}", "{'cus_4QFOF3xrvBT2nU':{}}", "field-removed /cus_4QFOF3xrvBT2nU/n")]
    [InlineData("{'a@b.example':1}", "{'c@d.example':'1'}", "type-changed /c@d.example")]
    [InlineData("{'user_101':1,'user_102':2}", "{'user_103':3}", "")]
    [InlineData("{'u1':{'n':1}}", "{'u2':{'n':'1'}}", "type-changed /u2/n")]
    [InlineData("{'ann':{'n':1},'bob':{'n':2},'eve':{'n':3}}", "{'cyril':{'n':1},'dora':{'n':2}}", "")]
    [InlineData("{'from':{'n':1},'to':{'n':2}}", "{'a':{'n':1},'b':{'n':2}}", "field-added /a; field-added /b; field-removed /from; field-removed /to")]
    [InlineData("{'SKU-100':1}", "{'SKU-200':'1'}", "type-changed /SKU-200")]
    [InlineData("{'1':{'n':1}}", "{'error':'gone'}", "nesting-changed /error")]
    [InlineData("{'1':{'n':1}}", "{'2':{'n':1},'total':1}", "field-added /total")]
    [InlineData("{'en':'Hi','de-DE':'Hallo'}", "{'en':'Hi','es':'Hola'}", "")]
    [InlineData("{'USD':1,'EUR':2}", "{'USD':1,'XAF':2}", "")]
    [InlineData("{'sha256':'a','sha512':'b'}", "{'sha256':'a'}", "field-removed /sha512")]
    [InlineData("{'line1':'a','line2':'b'}", "{'line1':'a'}", "field-removed /line2")]
    [InlineData("{'+1':1,'-1':0}", "{'+1':1}", "field-removed /-1")]
    [InlineData("{}", "{'1':1,'2':2}", "first-value /1")]
    public void Keys_of_a_map_come_and_go(string sample, string payload, string expected) => Assert.Equal(expected, From(sample).Check(payload).Brief());

    [Theory]
    [InlineData("{'user_id':1}", "{'userId':1}", true)]
    [InlineData("{'role':'a'}", "{'roles':['a']}", true)]
    [InlineData("{'email':'a'}", "{'email_address':'a'}", true)]
    [InlineData("{'created':'2024-01-01'}", "{'since':'2024-01-01'}", true)]
    [InlineData("{'owner':{'a':1,'b':2}}", "{'holder':{'a':1,'b':2}}", true)]
    [InlineData("{'id':1}", "{'ts':1}", false)]
    [InlineData("{'name':'a'}", "{'city':'a'}", false)]
    public void A_rename_needs_more_than_the_same_type(string before, string after, bool isRename)
    {
        var findings = From(before).Check(after).Findings;
        Assert.Equal(isRename, Assert.Single(findings, finding => finding.Rule == "field-removed").Hint is not null);
        Assert.Equal(isRename, findings.Any(finding => finding.Rule == "field-renamed"));
    }

    [Fact]
    public void A_change_in_many_items_is_one_finding_whose_fingerprint_follows_the_field()
    {
        var baseline = From("[{'a':1},{'a':2}]");
        var (late, early) = (Assert.Single(baseline.Check("[{'a':1},{},{}]").Findings), Assert.Single(From("[{'a':1}]").Check("[{}]").Findings));
        Assert.Equal(("/1/a", "[].a: is missing; it was present in 2 of 2 items (seen 2 times)"), (late.Pointer, late.Message));
        Assert.Equal(early.Fingerprint, late.Fingerprint);
    }

    [Theory]
    [InlineData("{'a':1,'b':1,'c':1}", 100)]
    [InlineData("{'a':null,'b':1}", 95)]
    [InlineData("{'b':1}", 80)]
    [InlineData("{'b':'1'}", 64)]
    public void The_score_falls_with_each_error_and_warning(string payload, int score) =>
        Assert.Equal($"{score}", From("{'a':1,'b':1}").Check(payload).Summary["compatibilityScore"].ToString());

    [Theory]
    [InlineData("/rows/*/meta")]
    [InlineData("/rows/0/meta")]
    [InlineData("/rows")]
    [InlineData("rows[].meta.at")]
    [InlineData("rows.meta")]
    [InlineData("$.rows[*]['meta']")]
    [InlineData("$..at")]
    public void An_ignored_path_hides_what_is_under_it(string path) =>
        Assert.Equal("field-removed /id", From("{'id':1,'rows':[{'meta':{'at':1}}]}").Check("{'rows':[{'meta':{'at':1}},{'meta':{}}]}", path).Brief());

    [Fact]
    public void A_path_with_a_filter_is_refused() =>
        Assert.Contains("no filter or slice", Assert.Throws<PlumblineException>(() => From("{}").Check("{}", "$.a[?@.b]")).Message, StringComparison.Ordinal);

    [Fact]
    public void Versions_are_compared_variant_by_variant()
    {
        Assert.Equal("field-removed /iban", From(Payments).Compare(From(Payments[0], "{'id':1,'type':'bank'}")).Brief());
        Assert.Equal("became-optional /iban", From(Payments).Compare(From([.. Payments, "{'id':1,'type':'bank'}"])).Brief());
        Assert.Equal("", From(Payments).Compare(From(Payments[0])).Brief());
    }
}
