namespace Ulam.Grains;

internal static class Refuse
{
    /// <exception cref="JobRefusedException">The rule does not hold.</exception>
    public static void Unless(bool rule, string cause)
    {
        if (!rule)
        {
            throw new JobRefusedException(cause);
        }
    }
}
