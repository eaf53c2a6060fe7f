namespace Ulam.Language.Text;

/// <summary>The modules that ship with the product. They are written in Ulam, and built in from the folder library/.</summary>
internal static class Library
{
    private static readonly EmbeddedTexts Modules = new(typeof(Library).Assembly);

    public static IReadOnlyList<string> Names => Modules.Names;

    public static string? Find(string name) => Modules.Find(name);

    /// <summary>The module that defines this function, if one does.</summary>
    public static string? ModuleOf(string function) => Names.FirstOrDefault(name => Find(name)!.Contains($"\nfn {function}("));
}
