using System.Reflection;
using System.Text.RegularExpressions;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestFramework(typeof(Wirefit.WellFormedResults))]

namespace Wirefit;

/// <summary>
/// Escapes malformed text in results. The test adapter drops a result that holds half of a surrogate pair or a
/// control character, so a failure would vanish and the run would pass.
/// </summary>
public sealed partial class WellFormedResults : XunitTestFramework
{
    protected override ITestFrameworkExecutor CreateExecutor(Assembly assembly) =>
        new Executor(base.CreateExecutor(assembly));

    protected override ITestFrameworkDiscoverer CreateDiscoverer(Assembly assembly) =>
        new Discoverer(base.CreateDiscoverer(assembly));

    private static void Escape(string[] texts)
    {
        for (var i = 0; i < texts?.Length; i++)
        {
            texts[i] = Escape(texts[i]);
        }
    }

    private static string Escape(string text) =>
        text is null ? null : Malformed().Replace(text, found => $"\\u{(int)found.Value[0]:x4}");

    [GeneratedRegex(@"[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]|[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex Malformed();

    /// <summary>A test with a malformed name would not even be listed.</summary>
    private sealed class Discoverer(ITestFrameworkDiscoverer inner) : ITestFrameworkDiscoverer
    {
        public ITestAssembly TestAssembly => inner.TestAssembly;

        public ValueTask Find(
            Func<ITestCase, ValueTask<bool>> callback,
            ITestFrameworkDiscoveryOptions discoveryOptions,
            Type[] types = null,
            CancellationToken? cancellationToken = null) =>
            inner.Find(found => callback(FailIfMalformed(found)), discoveryOptions, types, cancellationToken);

        private static ITestCase FailIfMalformed(ITestCase test) =>
            Escape(test.TestCaseDisplayName) is var name && name != test.TestCaseDisplayName
                ? new ExecutionErrorTestCase(((IXunitTestCase)test).TestMethod, name, test.UniqueID, null, null, "Its name is malformed text.")
                : test;
    }

    private sealed class Executor(ITestFrameworkExecutor inner) : ITestFrameworkExecutor
    {
        public ValueTask RunTestCases(
            IReadOnlyCollection<ITestCase> testCases,
            IMessageSink executionMessageSink,
            ITestFrameworkExecutionOptions executionOptions,
            CancellationToken? cancellationToken = null) =>
            inner.RunTestCases(testCases, new Sink(executionMessageSink), executionOptions, cancellationToken);
    }

    private sealed class Sink(IMessageSink inner) : IMessageSink
    {
        public bool OnMessage(IMessageSinkMessage message)
        {
            if (message is IErrorMetadata error)
            {
                Escape(error.Messages);
                Escape(error.StackTraces);
            }

            // By reflection, because the classes behind these messages are internal to xunit.
            foreach (var name in (string[])["Output", "Reason", "TestDisplayName"])
            {
                if (message.GetType().GetProperty(name) is { CanWrite: true } property)
                {
                    property.SetValue(message, Escape((string)property.GetValue(message)));
                }
            }

            Escape((message as ITestResultMessage)?.Warnings);
            return inner.OnMessage(message);
        }
    }
}
