using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <summary>The formats whose values ServiceStack.Text spells. They neither read nor change the process-wide <c>JsConfig</c> settings.</summary>
public static class ServiceStackFormats
{
    /// <summary><c>csv</c>: RFC 4180 with nested values as JSV. It reads what spreadsheets save.</summary>
    public static WireFormat Csv { get; } = new CsvFormat();

    /// <summary><c>jsv</c>: ServiceStack's JSON-like format with CSV quoting.</summary>
    public static WireFormat Jsv { get; } = new JsvFormat();

    /// <summary><c>servicestack-json</c>: <c>application/json</c> with declared names and <c>/Date(…)/</c>. A route offers it in place of <c>json</c>.</summary>
    public static WireFormat Json { get; } = new ServiceStackJsonFormat();
}
