namespace Plumbline.Pact;

/// <summary>A version of the Pact specification. A V1 file is read as V2, which only adds to it.</summary>
public enum PactSpecification
{
    /// <summary>HTTP interactions, with one provider state and the type and regex matchers.</summary>
    V2 = 2,

    /// <summary>Adds messages, provider states with parameters, generators and most matchers.</summary>
    V3 = 3,

    /// <summary>Adds HTTP and messages in one file, binary bodies, pending interactions and the remaining matchers.</summary>
    V4 = 4,
}
