using static Plumbline.Drift.Tests.Learn;

namespace Plumbline.Drift.Tests;

public class ReplyTests
{
    private const string Order = "<order id='1'><total>9.5</total><note>hi</note><gift/><lines><line><sku>a</sku></line><line><sku>b</sku></line></lines></order>";

    [Theory]
    [InlineData("{'data':{'user':{'id':1}},'extensions':{'cost':1}}", "")]
    [InlineData("{'data':{'user':{}}}", "field-removed /data/user/id")]
    [InlineData("{'data':{'user':null}}", "became-null /data/user")]
    [InlineData("{'data':{'user':null},'errors':[{'message':'no','path':['user','id']}]}", "reply-error /errors/0")]
    [InlineData("{'data':{'user':{'id':'1'}},'errors':[{'message':'no'}]}", "reply-error /errors/0; type-changed /data/user/id")]
    [InlineData("{'data':null,'errors':[{'message':'no'}]}", "reply-error /errors/0")]
    [InlineData("{'errors':[{'message':'no'}]}", "reply-error /errors/0")]
    public void A_GraphQL_reply_is_judged_by_its_data(string payload, string expected) =>
        Assert.Equal(expected, From("{'data':{'user':{'id':1}},'errors':[{'message':'slow'}]}", "{'data':null,'errors':[{'message':'down'}]}").Check(payload).Brief());

    [Fact]
    public void What_is_left_out_of_learning_is_left_out_of_judging() =>
        Assert.Equal("", From("{'data':{},'errors':null}", "{'data':{},'errors':1}").Check("{'data':{},'errors':null}").Brief());

    [Fact]
    public void A_list_of_errors_from_another_kind_of_API_is_drift() =>
        Assert.Equal("field-added /errors; field-removed /id", From("{'id':1}").Check("{'errors':[{'message':'no'}]}").Brief());

    [Theory]
    [InlineData("<line><sku>b</sku></line>", "", "")]
    [InlineData("<line><sku>a</sku></line><line><sku>b</sku></line>", "", "")]
    [InlineData("<note>hi</note>", "<note>1</note><note>2</note>", "")]
    [InlineData("<note>hi</note>", "<note lang='en'>hi</note>", "field-added /order/note/@lang")]
    [InlineData("<note>hi</note>", "<note><b>hi</b></note>", "nesting-changed /order/note")]
    [InlineData("<note>hi</note>", "<note/>", "became-null /order/note")]
    [InlineData("<note>hi</note>", "", "field-removed /order/note")]
    [InlineData("<gift/>", "<gift><to>x</to></gift>", "first-value /order/gift")]
    [InlineData("9.5", "free", "type-changed /order/total")]
    [InlineData("<sku>b</sku>", "<size>b</size>", "field-added /order/lines/line/1/size; field-removed /order/lines/line/1/sku")]
    [InlineData(" id='1'", "", "field-removed /order/@id")]
    public void XML_is_judged_by_what_it_means(string old, string replacement, string expected)
    {
        var changed = Order.Replace(old, replacement, StringComparison.Ordinal);
        Assert.Equal(expected, From(Order).Check(changed).Brief());
        Assert.Equal(expected.Replace("/1/", "/", StringComparison.Ordinal).Replace("field-removed /order/lines/line/sku", "became-optional /order/lines/line/sku", StringComparison.Ordinal).Split("; ").Order(),
            From(Order).Compare(From(changed)).Brief().Split("; ").Order());
    }

    [Theory]
    [InlineData(1, "<a><zip>12345</zip></a>", "<a><zip>12345-6789</zip></a>", "")]
    [InlineData(20, "<a><n>12345</n></a>", "<a><n>12 kg</n></a>", "type-changed /a/n")]
    [InlineData(1, "<a><b>true</b></a>", "<a><b>1</b></a>", "")]
    [InlineData(1, "<a><c><id>1</id></c></a>", "<a><c/></a>", "field-removed /a/c/id")]
    [InlineData(20, "<a><id>1</id></a>", "<a><id>1</id><id>2</id></a>", "type-may-vary /a/id")]
    [InlineData(1, "<Envelope><Header/><Body>x</Body></Envelope>", "<Envelope><Body>x</Body></Envelope>", "field-maybe-optional /Envelope/Header")]
    public void XML_is_held_tighter_with_more_samples(int samples, string sample, string payload, string expected) =>
        Assert.Equal(expected, From(Times(samples, _ => sample)).Check(payload).Brief());

    [Fact]
    public void A_SOAP_fault_is_reported_apart_and_never_learned()
    {
        const string Fault = "<s:Envelope xmlns:s='urn:s'><s:Body><s:Fault><faultstring>Busy</faultstring></s:Fault></s:Body></s:Envelope>";
        var baseline = From("<e:Envelope xmlns:e='urn:s'><e:Body><Price>1</Price></e:Body></e:Envelope>", Fault);
        Assert.Equal(1, baseline.Seen);
        Assert.Equal("the reply is a SOAP fault: \"Busy\"", Assert.Single(baseline.Check(Fault).Findings).Message);
    }
}
