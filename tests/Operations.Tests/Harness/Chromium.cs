using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Ulam.Operations.Tests.Harness;

/// <summary>Headless Chromium, which notes every error of a page and every request that leaves the page's own origin.</summary>
internal sealed class Chromium(IBrowser chromium) : IAsyncDisposable
{
    public ConcurrentQueue<string> Complaints { get; } = new();

    public static async Task<Chromium> Start()
    {
        // No name resolves, so that neither a page nor Chromium itself can reach another host. As root it has no sandbox.
        string[] arguments =
        [
            "--disable-gpu", "--disable-quic", "--disable-component-update", "--no-proxy-server",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        ];
        return new Chromium(await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Tools.Find("chromium"),
            Args = Environment.IsPrivilegedProcess ? [.. arguments, "--no-sandbox"] : arguments,
            Timeout = (int)Eventually.Limit.TotalMilliseconds,
        }));
    }

    public async Task<IPage> Open(string url, string? password = null)
    {
        var page = await chromium.NewPageAsync();
        var home = url.StartsWith("file:", StringComparison.Ordinal) ? url : new Uri(url).GetLeftPart(UriPartial.Authority) + "/";
        page.PageError += (_, error) => Complain(true, error.Message);
        page.Console += (_, log) => Complain(log.Message.Type is ConsoleType.Error or ConsoleType.Warning, log.Message.Text);
        page.Request += (_, sent) => Complain(
            !sent.Request.Url.StartsWith(home, StringComparison.Ordinal) && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal),
            sent.Request.Url);
        await (password is null ? Task.CompletedTask : page.AuthenticateAsync(new Credentials { Username = "me", Password = password }));
        await page.GoToAsync(url, (int)Eventually.Limit.TotalMilliseconds);
        return page;
    }

    public ValueTask DisposeAsync() => chromium.DisposeAsync();

    private void Complain(bool isWrong, string text)
    {
        if (isWrong)
        {
            Complaints.Enqueue(text);
        }
    }
}

internal static class Pages
{
    public static Task<string[]> Texts(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(e => e.textContent)", selector);

    /// <summary>The first word of the caption of each plot that the browser could draw.</summary>
    public static Task<string[]> Plots(this IPage page) => page.EvaluateExpressionAsync<string[]>(
        "[...document.images].filter(image => image.naturalWidth > 0).map(image => image.alt.split(/[ ,;]/)[0])");
}
