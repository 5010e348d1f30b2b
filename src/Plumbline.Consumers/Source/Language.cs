namespace Plumbline.Consumers;

/// <summary>The languages whose source is read. TypeScript and JSX count as JavaScript.</summary>
internal enum Language
{
    JavaScript,
    Python,
    CSharp,
    Go,
    Java,
}
