using System.Globalization;
using MailKit.Security;

namespace Plumbline.Monitor.Tests.Alerts;

public sealed class AlertSettingsTests
{
    private const string Addresses = "from: a@x.test, to: b@x.test";

    [Fact]
    public void Every_key_is_read_in_either_spelling()
    {
        var policy = AlertSamples.Policy("""
            webhook:
              - ${HOOK}
              - ${UNSET:-}
              - {url: "http://127.0.0.1:1/a", headers: {X-Token: t}}
            slack: https://hooks.slack.test/services/s3cr3t
            mail: {host: mail.x.test, from: a@x.test, to: [b@x.test, "C <c@x.test>"]}
            failures-to-open: 3
            passes_to_close: 2
            remind_every: 7d
            group_wait: 0
            """);

        Assert.Equal(["webhook example.test", "webhook 127.0.0.1", "slack slack.test", "mail mail.x.test"], policy.Channels.Select(channel => channel.Id.Split(" #")[0]));
        Assert.Equal((3, 2, TimeSpan.FromDays(7), TimeSpan.Zero), (policy.FailuresToOpen, policy.PassesToClose, policy.Reminder, policy.GroupWait));
    }

    [Fact]
    public void An_endpoint_replaces_only_the_keys_that_it_gives()
    {
        var file = AlertSamples.Policy("{webhook: 'http://a.test', slack: 'http://b.test', failures_to_open: 3, remind_every: 1h, quiet: {days: sun}}");
        var endpoint = AlertSamples.Policy("{webhook: 'http://c.test', remind_every: never}", file);

        Assert.Equal(["slack b.test", "webhook c.test"], endpoint.Channels.Select(channel => channel.Id.Split(" #")[0]));
        Assert.Equal((3, null, 1), (endpoint.FailuresToOpen, endpoint.Reminder, endpoint.Quiet.Count));
        Assert.Equal([file.Channels[0]], AlertSamples.Policy("slack: []", file).Channels);
        Assert.Empty(AlertSamples.Policy("quiet: []", file).Quiet);
        Assert.Empty(AlertSamples.Policy("false", file).Channels);
    }

    [Fact]
    public void A_channel_is_known_by_where_it_delivers()
    {
        Assert.Equal(new WebhookChannel(new Uri("https://hooks.example.test/s3cr3t")).Id, AlertSamples.Channel("webhook: ${HOOK}").Id);
        Assert.Equal(3, AlertSamples.Policy("webhook: ['http://a.test/1', 'http://a.test/1', 'http://a.test/2', {url: 'http://a.test/1', headers: {Team: b}}]").Channels.Count);
        Assert.Equal(AlertSamples.Channel($"mail: {{host: h, user: u, password: old, {Addresses}}}").Id, AlertSamples.Channel($"mail: {{host: h, user: u, password: new, {Addresses}}}").Id);
        Assert.DoesNotContain("s3cr3t", AlertSamples.Channel("webhook: https://s3cr3t:s3cr3t@s3cr3t.hooks.test/s3cr3t?s3cr3t").Id);
    }

    [Theory]
    [InlineData("host: h", 587, SecureSocketOptions.StartTlsWhenAvailable)]
    [InlineData("host: h, user: u, password: p", 587, SecureSocketOptions.StartTls)]
    [InlineData("host: 127.0.0.1.x.test, port: 25, user: u, password: p", 25, SecureSocketOptions.StartTls)]
    [InlineData("host: h, port: 465, user: u, password: p", 465, SecureSocketOptions.SslOnConnect)]
    [InlineData("host: h, tls: on_connect", 465, SecureSocketOptions.SslOnConnect)]
    [InlineData("host: localhost, tls: none, user: u, password: p", 25, SecureSocketOptions.None)]
    public void A_password_needs_tls_except_on_loopback(string keys, int port, SecureSocketOptions tls)
    {
        var server = ((MailChannel)AlertSamples.Channel($"mail: {{{keys}, {Addresses}}}")).Server;

        Assert.Equal((port, tls), (server.Port, server.Tls));
    }

    [Theory]
    [InlineData("webhok: http://x.test/s3cr3t", "did you mean \"webhook\"?")]
    [InlineData("webhook: {url: 'http://x.test/s3cr3t', header: {}}", "did you mean \"headers\"?")]
    [InlineData("webhook: {'http://x.test/s3cr3t': 1}", "unknown key")]
    [InlineData("http://x.test/s3cr3t", "expected keys with values")]
    [InlineData("webhook: x.test/s3cr3t", "expected an http(s) URL")]
    [InlineData("slack: ftp://x.test/s3cr3t", "expected an http(s) URL")]
    [InlineData("webhook: [['http://x.test/s3cr3t']]", "expected text")]
    [InlineData("webhook: {headers: {A: s3cr3t}}", "needs a url")]
    [InlineData("webhook: {url: 'http://x.test', headers: {A: \"s3cr3t\\nB: c\"}}", "one line")]
    [InlineData("webhook: {url: 'http://x.test', headers: {A B: s3cr3t}}", "not the name of a header")]
    [InlineData("webhook: {url: 'http://x.test', headers: {Idempotency-Key: a}}", "sets Idempotency-Key itself")]
    [InlineData("webhook: ${UNSET}", "UNSET is not set")]
    [InlineData($"mail: {{host: h, tls: none, user: u, password: s3cr3t, {Addresses}}}", "without TLS only to loopback")]
    [InlineData($"mail: {{host: h, password: s3cr3t, {Addresses}}}", "both a user and a password")]
    [InlineData($"mail: {{host: 'smtp://u:s3cr3t@h', {Addresses}}}", "no scheme or port")]
    [InlineData($"mail: {{host: h, port: 70000, {Addresses}}}", "from 1 to 65535")]
    [InlineData($"mail: {{host: h, tls: yes, {Addresses}}}", "one of auto, starttls, on_connect, none")]
    [InlineData("mail: {host: h, from: a@x.test}", "needs a \"to\" address")]
    [InlineData("mail: {host: h, from: a@x.test, to: ops}", "a mail address")]
    [InlineData("mail: {host: h, from: a@x.test, to: \"b@x.test\\r\\nBcc: c@x.test\"}", "a mail address")]
    [InlineData("failures_to_open: 0", "a whole number from 1")]
    [InlineData("remind_every: often", "a time such as")]
    [InlineData("remind_every: 0s", "a time such as")]
    [InlineData("group_wait: 2h", "from 0 to 1h")]
    [InlineData("quiet: {from: '22:00'}", "needs from and to")]
    [InlineData("quiet: {from: '25:00', to: '06:00'}", "a time of day")]
    [InlineData("quiet: {from: '06:00', to: '06:00'}", "are the same")]
    [InlineData("quiet: {days: [sat, sunny]}", "a day or a range")]
    [InlineData("quiet: {days: sat, time_zone: Mars/Olympus}", "a time zone")]
    [InlineData("quiet: {from: 2031-03-02, to: 2031-03-01T10:00}", "end after it starts")]
    [InlineData("quiet: {from: 2031-03-02, to: '10:00'}", "a date")]
    public void A_flaw_is_named_with_its_place_and_no_secret(string yaml, string cause)
    {
        var fault = Assert.Throws<PlumblineException>(() => AlertSamples.Policy(yaml));

        Assert.Contains(cause, fault.Cause);
        Assert.Equal(("checks.yaml", 1), (fault.Location.File, fault.Location.Line));
        Assert.DoesNotContain("s3cr3t", $"{fault} {fault.Location.Excerpt}");
    }

    // 1 March 2031 is a Saturday, and Berlin's clocks go forward on the 30th.
    [Theory]
    [InlineData("from: 09:00, to: 17:00", "03-01T09:00 03-02T16:59", "03-01T08:59 03-01T17:00")]
    [InlineData("from: 22:00, to: 6:00", "03-01T22:00 03-02T05:59", "03-01T21:59 03-02T06:00")]
    [InlineData("from: 22:00, to: 06:00, days: saturday", "03-01T23:00 03-02T05:00", "03-01T05:00 03-02T23:00")]
    [InlineData("days: sat-mon", "03-01T00:00 03-03T23:59", "02-28T23:59 03-04T00:00")]
    [InlineData("from: 18:00, to: 24:00, days: [Mon, wed]", "03-03T23:59 03-05T18:00", "03-04T00:00 03-04T19:00")]
    [InlineData("from: 22:00, to: 06:00, time_zone: Europe/Berlin", "03-29T21:00 03-30T03:59 03-30T20:00", "03-29T20:59 03-30T04:00")]
    [InlineData("from: 2031-03-01T10:00+02:00, to: 2031-03-01T12:00:00Z", "03-01T08:00 03-01T11:59", "03-01T07:59 03-01T12:00 03-02T09:00")]
    [InlineData("from: 2031-03-01 10:00, to: 2031-03-02, time_zone: Europe/Berlin", "03-01T09:00 03-02T22:59", "03-01T08:59 03-02T23:00")]
    public void A_quiet_period_covers_its_times_and_no_others(string keys, string inside, string outside)
    {
        var period = Assert.Single(AlertSamples.Policy($"quiet: [{{{keys}}}]").Quiet);
        bool Covers(string time) => period.Covers(DateTimeOffset.Parse($"2031-{time}Z", CultureInfo.InvariantCulture));

        Assert.Equal(inside.Split(' '), $"{inside} {outside}".Split(' ').Where(Covers));
    }
}
