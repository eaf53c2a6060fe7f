namespace Ulam;

/// <summary>What the text of a <see cref="MessagePart"/> is.</summary>
public enum MessagePartKind
{
    /// <summary>Plain words.</summary>
    Words = 0,

    /// <summary>The name of an option.</summary>
    Option = 1,

    /// <summary>The name of a command.</summary>
    Command = 2,
}
