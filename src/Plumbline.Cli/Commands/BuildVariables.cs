namespace Plumbline.Cli;

/// <summary>The commit, the branch and the build's address, as the common CI systems give them.</summary>
internal sealed class BuildVariables(Host host)
{
    public string? Commit => First("GITHUB_SHA", "CI_COMMIT_SHA", "BUILDKITE_COMMIT", "CIRCLE_SHA1", "BITBUCKET_COMMIT", "BUILD_SOURCEVERSION", "TRAVIS_COMMIT", "GIT_COMMIT");

    // A pull request's own branch comes before the ref that is built for it.
    public string? Branch => First(
        "GITHUB_HEAD_REF", "GITHUB_REF_NAME", "CI_COMMIT_REF_NAME", "BUILDKITE_BRANCH", "CIRCLE_BRANCH", "BITBUCKET_BRANCH", "SYSTEM_PULLREQUEST_SOURCEBRANCH",
        "BUILD_SOURCEBRANCH", "TRAVIS_PULL_REQUEST_BRANCH", "TRAVIS_BRANCH", "CHANGE_BRANCH", "BRANCH_NAME", "GIT_LOCAL_BRANCH") is { } branch
        ? branch.StartsWith("refs/heads/", StringComparison.Ordinal) ? branch["refs/heads/".Length..] : branch
        : null;

    public string? BuildUrl => (First("GITHUB_SERVER_URL"), First("GITHUB_REPOSITORY"), First("GITHUB_RUN_ID")) is ({ } server, { } repository, { } run)
        ? $"{server}/{repository}/actions/runs/{run}"
        : First("CI_PIPELINE_URL", "BUILDKITE_BUILD_URL", "CIRCLE_BUILD_URL", "TRAVIS_BUILD_WEB_URL", "BUILD_URL");

    private string? First(params string[] names) => names.Select(host.Variable).FirstOrDefault(value => !string.IsNullOrEmpty(value));
}
