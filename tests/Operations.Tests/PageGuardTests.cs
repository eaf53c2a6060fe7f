using Microsoft.AspNetCore.Http;
using Ulam.Silo.Http;

namespace Ulam.Operations.Tests;

public sealed class PageGuardTests
{
    private const string Token = "0123456789abcdef";
    private const int Served = 299;

    [Theory]
    [InlineData(null, true, "GET", "localhost:8080", null, Served)]
    [InlineData(null, true, "GET", "[::1]:8080", null, Served)]
    [InlineData(null, true, "GET", "elsewhere.example", null, 403)]
    [InlineData(null, true, "POST", "localhost", null, 405)]
    [InlineData(null, false, "GET", "localhost", null, 403)]
    [InlineData(null, false, "GET", "localhost", "Bearer ", 403)]
    [InlineData(Token, true, "GET", "localhost", null, 401)]
    [InlineData(Token, false, "GET", "silo.example", "Bearer " + Token, Served)]
    [InlineData(Token, false, "GET", "silo.example", "Bearer 0123456789abcde", 401)]
    [InlineData(Token, false, "GET", "silo.example", "Basic bWU6MDEyMzQ1Njc4OWFiY2RlZg==", Served)]
    [InlineData(Token, false, "GET", "silo.example", "Basic bWU6d3Jvbmc=", 401)]
    [InlineData(Token, false, "GET", "silo.example", "Basic ***", 401)]
    [InlineData(Token, false, "DELETE", "silo.example", "Bearer " + Token, 405)]
    public async Task Pages_need_a_token_or_an_open_silo(string? token, bool isOpen, string method, string host, string? offer, int status)
    {
        var context = new DefaultHttpContext { Request = { Method = method, Host = new HostString(host) } };
        context.Request.Headers.Authorization = offer;

        await new PageGuard(token, isOpen).Admit(context, served => served.Response.Say(Served, "served"));

        Assert.Equal(status, context.Response.StatusCode);
    }
}
