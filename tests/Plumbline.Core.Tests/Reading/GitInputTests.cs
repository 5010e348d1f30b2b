using System.Diagnostics;

namespace Plumbline.Tests;

public sealed class GitInputTests(GitInputTests.History history) : IClassFixture<GitInputTests.History>
{
    [Theory]
    [InlineData("", "v1:specs/api.yaml", "1")]
    [InlineData("", "main:./specs/api.yaml", "2")]
    [InlineData("", "main@{2099-01-01 10:00}:specs/api.yaml", "2")]
    [InlineData("specs", "HEAD~1:api.yaml", "1")]
    [InlineData("specs", "main:specs/api.yaml", "2")]
    [InlineData("specs", "main:../api.yaml", "\"root\"")]
    public void A_path_starts_at_the_current_directory_or_else_the_root(string folder, string spec, string json) => Assert.Equal(json, At(folder, spec).Json());

    [Theory]
    [InlineData("", "v1:specs/api.yaml", "v1:shared/é #.yaml")]
    [InlineData("specs", "v1:api.yaml", "v1:../shared/é #.yaml")]
    [InlineData("specs", "v1:specs/api.yaml", "v1:shared/é #.yaml")]
    public void A_reference_stays_at_the_revision(string folder, string spec, string name)
    {
        var sibling = At(folder, spec).Follow("../shared/é %23.yaml#/x");
        Assert.Equal((name, "\"old\""), (sibling.Name, sibling.Json()));
        Assert.Equal(At(folder, spec).Address, sibling.Follow("../specs/api.yaml").Address);
    }

    [Fact]
    public void Another_revision_has_another_address_and_cannot_be_referred_to()
    {
        var (old, recent) = (At("", "v1:specs/api.yaml"), At("", "main:specs/api.yaml"));
        Assert.NotEqual(old.Address, recent.Address);
        Assert.Throws<PlumblineException>(() => Input.At(old.Address, recent));
    }

    [Theory]
    [InlineData("v1:new.yaml", "v1:new.yaml: no such file at the revision 'v1'")]
    [InlineData("v9:api.yaml", "v9:api.yaml: no such file, and git has no revision 'v9'")]
    [InlineData("v1..main:api.yaml", "v1..main:api.yaml: no such file, and git has no revision")]
    [InlineData("--all:api.yaml", "--all:api.yaml: no such file, and '--all' is not a git revision")]
    [InlineData("main:specs", "main:specs: this is a directory")]
    [InlineData("main:../api.yaml", "main:../api.yaml: this path leads out of the repository")]
    public void A_failure_names_the_input_and_the_cause(string spec, string message) => Assert.StartsWith(message, At("", spec).Failure());

    [Fact]
    public void A_new_file_is_told_apart_from_a_wrong_revision()
    {
        Assert.True(At("", "v1:new.yaml").IsMissingAtRevision);
        Assert.False(At("", "main:new.yaml").IsMissingAtRevision);
        Assert.Throws<PlumblineException>(() => At("", "v9:new.yaml").IsMissingAtRevision);
    }

    [Fact]
    public void Outside_a_repository_only_a_file_can_have_a_colon()
    {
        using var plain = new TempFolder();
        Assert.EndsWith("is not in a git repository", Input.InFolder(plain.Root, "main:api.yaml").Failure());
        plain.Write("main:api.yaml", "3");
        Assert.Equal("3", Input.InFolder(plain.Root, "main:api.yaml").Json());
    }

    private Input At(string folder, string spec) => Input.InFolder(Path.Combine(history.Root, folder), spec);

    public sealed class History : IDisposable
    {
        private readonly TempFolder _folder = new();

        public History()
        {
            Git("init", "--initial-branch=main");
            Commit(("api.yaml", "root"), ("specs/api.yaml", "1"), ("shared/é #.yaml", "old"));
            Git("tag", "v1");
            Commit(("specs/api.yaml", "2"), ("shared/é #.yaml", "new"), ("new.yaml", "0"));
            _folder.Write("specs/api.yaml", "not committed");
        }

        public string Root => _folder.Root;

        public void Dispose() => _folder.Dispose();

        private void Commit(params (string Path, string Text)[] files)
        {
            Array.ForEach(files, file => _folder.Write(file.Path, file.Text));
            Git("add", ".");
            Git("commit", "-m", "Change");
        }

        private void Git(params string[] arguments)
        {
            string[] settings = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgSign=false", "-c", "tag.gpgSign=false"];
            using var git = Process.Start(new ProcessStartInfo("git", ["-C", Root, .. settings, .. arguments]) { RedirectStandardOutput = true });
            git.StandardOutput.ReadToEnd();
            git.WaitForExit();
            Assert.Equal(0, git.ExitCode);
        }
    }
}
