using System.Net;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Ulam.Formats.Text;

namespace Ulam.Formats.Plots;

/// <summary>Markup. All that is put into it is escaped unless it is markup too, so no user's text can become an element.</summary>
internal sealed class Html
{
    private static readonly Html Style = new(new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("page.css")!).ReadToEnd());

    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public bool IsEmpty => markup.Length == 0;

    public static Html Of(Template template) => new(template.Text.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Join('\n', parts.Where(part => !part.IsEmpty)));

    /// <summary>Nothing, if there is no content.</summary>
    public static Html Section(string title, Html content) =>
        content.IsEmpty ? Empty : Of($"<section><h2>{title}</h2>\n{content}</section>");

    public static Html Note(string? text) => text is null ? Empty : Of($"<p class=\"note\">{text}</p>");

    public static Html Table(TextTable table, int maxRows = 500) => Table(
        table.Columns, [.. table.Rows.Take(maxRows).Select(row => Array.ConvertAll(row, cell => Of($"{cell}")))], table.Rows.Count);

    public static Html Table(IReadOnlyList<Column> columns, IReadOnlyList<Html[]> rows, int total)
    {
        var head = Join(columns.Select(column => Of($"<th{Alignment(column)}{Tooltip(column)}>{column.Title}</th>")));
        var body = Join(rows.Select(row => Of($"<tr>{Join(row.Select((cell, i) => Of($"<td{Alignment(columns[i])}>{cell}</td>")))}</tr>")));
        var rest = Note(total > rows.Count ? $"{rows.Count:N0} of {total:N0} rows are shown." : null);
        return Of($"<div class=\"table\"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>{rest}");
    }

    /// <summary>A whole page, whose policy lets it load nothing from elsewhere and run no script but this one.</summary>
    /// <param name="title">For the browser's tab.</param>
    /// <param name="body">What it shows.</param>
    /// <param name="script">Code of our own, which is not escaped.</param>
    public static string Page(string title, Html body, string? script = null)
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script ?? "")));
        var scripting = new Html(script is null ? "" : $"; connect-src 'self'; script-src 'sha256-{hash}'");
        return Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'{scripting}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{Style}</style>
            </head>
            <body><main>
            {body}
            </main>{new Html(script is null ? "" : $"<script>{script}</script>")}</body>
            </html>

            """).markup;
    }

    public override string ToString() => markup;

    private static Html Alignment(Column column) => new(column.IsRightAligned ? " class=\"figure\"" : "");

    private static Html Tooltip(Column column) => column.Meaning is null ? Empty : Of($" title=\"{column.Meaning}\"");

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => Text.Append(literal);

        public void AppendFormatted(Html html) => Text.Append(html.markup);

        public void AppendFormatted(string? text) => Text.AppendJoin(
            '\n', (text ?? "").ReplaceLineEndings("\n").Split('\n').Select(Printable.Line).Select(WebUtility.HtmlEncode));
    }
}
