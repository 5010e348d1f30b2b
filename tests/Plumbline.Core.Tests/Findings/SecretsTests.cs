namespace Plumbline.Tests;

public sealed class SecretsTests
{
    [Theory]
    [InlineData("X-API-Key", true)]
    [InlineData("access_token", true)]
    [InlineData("Set-Cookie", true)]
    [InlineData("clientSecret", true)]
    [InlineData("password2", true)]
    [InlineData("api_keys", true)]
    [InlineData("max_tokens", false)]
    [InlineData("token_type", false)]
    [InlineData("authorizationUrl", false)]
    [InlineData("key", false)]
    public void Names_of_credentials_are_known_in_any_style(string name, bool isSecret) => Assert.Equal(isSecret, Secrets.LooksSecret(name));

    [Theory]
    [InlineData("""{"password":"a\"b","age":3}""", """{"password":"****","age":3}""")]
    [InlineData("""{"token": 12345, "age": 3}""", """{"token": *****, "age": 3}""")]
    [InlineData("""{"secret": "cut of""", """{"secret": "******""")]
    [InlineData("  api_key: ab, cd", "  api_key: ******")]
    [InlineData("  password: 'a''b' # c", "  password: '****' # c")]
    [InlineData("<password>abc</password> x", "<password>***</password> x")]
    [InlineData("/a?token=abc&b=1", "/a?token=***&b=1")]
    [InlineData("""{"name":"Cookie","value":"a=b"},{"name":"Age","value":"1"}""", """{"name":"Cookie","value":"***"},{"name":"Age","value":"1"}""")]
    [InlineData("""{"text":"{\"password\":\"abc\"}"}""", """{"text":"{\"password\":\"***\"}"}""")]
    [InlineData("value: Bearer eyJhbGciOiJIUzI1", "value: Bearer ****************")]
    public void Literal_values_of_secret_keys_are_masked(string line, string masked) => Assert.Equal(masked, SecretLiterals.Mask(line));

    [Theory]
    [InlineData("  password:")]
    [InlineData("""  "password": {"type": "string"}""")]
    [InlineData("  format: password")]
    [InlineData("  secret: true")]
    [InlineData("  description: Uses Bearer authentication.")]
    public void Schemas_and_prose_are_left_alone(string line) => Assert.Equal(line, SecretLiterals.Mask(line));

    [Theory]
    [InlineData("main", "main:domain.yaml", "***:domain.yaml")]
    [InlineData("a long/secret", "x?k=a%20long%2Fsecret", "x?k=***")]
    [InlineData("0123456789abcdef", "found \"0123456789…", "found \"***…")]
    public void A_value_from_the_environment_is_masked_however_it_is_spelled(string secret, string text, string masked) =>
        Assert.Equal(masked, new SecretValues([secret]).Mask(text));
}
