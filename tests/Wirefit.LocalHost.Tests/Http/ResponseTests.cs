using System.Net;

namespace Wirefit.LocalHost.Tests.Http;

public sealed class ResponseTests(SharedApps apps)
{
    [Theory, ClassData(typeof(BothModels))]
    public async Task A_response_goes_out_chunked_and_with_no_default_content_type(HttpModel model)
    {
        using var response = await apps[model].Client.GetAsync("status/418");

        Assert.Equal(418, (int)response.StatusCode);
        Assert.Equal("text", await response.Content.ReadAsStringAsync());
        Assert.Null(response.Content.Headers.ContentType);
        Assert.True(response.Headers.TransferEncodingChunked);
    }

    [Theory, ClassData(typeof(BothModels))]
    public async Task Head_runs_the_function_and_drops_the_body(HttpModel model) =>
        Assert.Equal((202, ""), await apps[model].SendAsync("status/202", "HEAD"));

    [Theory, ClassData(typeof(BothModels))]
    public async Task Each_cookie_has_its_own_line(HttpModel model)
    {
        using var response = await apps[model].Client.GetAsync("cookies");

        Assert.Equal(["plain=a%20b; path=/", "full=1; max-age=60; path=/p; secure; samesite=strict; httponly"], response.Headers.GetValues("Set-Cookie"));
    }

    [Theory, ClassData(typeof(BothModels))]
    public async Task A_multi_output_function_answers_with_its_http_result(HttpModel model) =>
        Assert.Equal((202, "one of several"), await apps[model].SendAsync("several"));

    [Theory, ClassData(typeof(BothModels))]
    public async Task An_exception_is_an_empty_500_and_a_log_entry(HttpModel model)
    {
        using var response = await apps[model].Client.GetAsync("throw");

        Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
        Assert.Equal(0, response.Content.Headers.ContentLength);
        Assert.Null(response.Content.Headers.ContentType);
        Assert.Contains("InvalidOperationException: Thrown on purpose", await apps[model].Log.FindAsync("Function 'Throw' failed"));
    }

    [Fact]
    public async Task An_exception_after_the_first_write_breaks_the_response() =>
        await Assert.ThrowsAsync<HttpRequestException>(() => apps[HttpModel.AspNetCore].SendAsync("throwlate"));

    [Theory]
    [InlineData("model/plain", 200, "{\n  \"City\": \"Köln\"\n}")]
    [InlineData("model/body", 202, "kept")]
    [InlineData("model/text", 200, "words")]
    [InlineData("disposed", 200, "{\n  \"statusCode\": \"201\"\n}")]
    public async Task Other_results_go_out_as_plain_text(string path, int status, string body)
    {
        using var response = await apps[HttpModel.BuiltIn].Client.GetAsync(path);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Equal(body, await response.Content.ReadAsStringAsync(), ignoreLineEndingDifferences: true);
        Assert.Equal("text/plain; charset=utf-8", response.Content.Headers.ContentType.ToString());
    }

    [Theory]
    [InlineData(HttpModel.BuiltIn, "model/null", 204)]
    [InlineData(HttpModel.BuiltIn, "nothing", 204)]
    [InlineData(HttpModel.BuiltIn, "status/204", 204)]
    [InlineData(HttpModel.BuiltIn, "status/205", 205)]
    [InlineData(HttpModel.BuiltIn, "status/304", 304)]
    [InlineData(HttpModel.BuiltIn, "header?name=Content-Length&value=2", 500)]
    [InlineData(HttpModel.BuiltIn, "header?name=X-City&value=K%C3%B6ln", 500)]
    [InlineData(HttpModel.AspNetCore, "model/plain", 200)]
    public async Task Some_results_have_no_body(HttpModel model, string path, int status) =>
        Assert.Equal((status, ""), await apps[model].SendAsync(path));

    [Fact]
    public async Task Several_values_of_a_header_become_one_line()
    {
        using var response = await apps[HttpModel.BuiltIn].Client.GetAsync("header?name=Set-Cookie&value=a=1|b=2");

        Assert.Equal(["a=1,b=2"], response.Headers.GetValues("Set-Cookie"));
    }
}
