namespace Ulam.Language.Diagnostics;

/// <summary>The kinds of error. Programs read them by their names in kebab case, as <c>not-finite</c>, so no name may change.</summary>
internal enum FaultCode
{
    /// <summary>The text does not parse.</summary>
    Syntax,

    /// <summary>A name is unknown, taken or used where it cannot stand.</summary>
    Name,

    /// <summary>An input is unknown, or has no value or an unusable one.</summary>
    Input,

    /// <summary>Arrays do not fit each other or their use.</summary>
    Shape,

    /// <summary>The model or the job passes a limit on its size.</summary>
    Limit,

    /// <summary>The model uses something that this method cannot take.</summary>
    Unsupported,

    /// <summary>An option has a wrong value, or does not go with another.</summary>
    Option,

    /// <summary>A function or a distribution got a value outside its domain.</summary>
    BadArgument,

    BadIndex,

    /// <summary>An output, a weight or a bound is NaN or infinite.</summary>
    NotFinite,

    TooManySteps,

    /// <summary>No point or sample was found that the data and the model allow.</summary>
    Impossible,

    /// <summary>Ulam itself failed, by a bug or for lack of memory.</summary>
    Engine,
}
