using System.Text;

namespace Wirefit.Serialization.Tests;

public class BindingFuzzTests
{
    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public Task Damaged_input_is_refused_with_a_path_or_gives_a_model_that_can_be_written(string format) =>
        Fuzzer.RunAsync(3000, seed => Encoding.UTF8.GetBytes(Wire.Plain.Write(new[] { Kitchen.Random(seed % 100) }, format: format)), (_, input) =>
        {
            try
            {
                Assert.NotEmpty(Wire.Plain.Write(Wire.Plain.Serializer.Read<Kitchen[]>(input, Wire.Format(format), new WireOptions("public"))));
            }
            catch (InputException refusal)
            {
                Assert.NotEmpty(refusal.Errors[0].Path);
            }
        });
}
