using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Schema;
using System.Xml.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

/// <summary>Whatever hides a member from any serializer, or keeps input from it, holds in every format.</summary>
public class HidingTests
{
    private const string Secret = "SECRET";

    [Theory]
    [MemberData(nameof(Wire.AllNames), MemberType = typeof(Wire))]
    public void No_way_of_hiding_is_lost(string format)
    {
        global::ServiceStack.Text.JsConfig<Excluded>.ExcludePropertyNames = [nameof(Excluded.Salary)];
        object[] models =
        [
            new OptedIn(), new OptedInChild(), new Asked(), new Flagged(), new AskedByName(), new OnFields("shown", Secret, $"{Secret}1"),
            new NotSerialized(), new Buddied(), new OwnXml(), new OwnData(), new Excluded(), new OwnIgnore(),
        ];

        Assert.All(models, model =>
        {
            var text = Wire.Plain.Write(model, format: format);
            Assert.Contains("shown", text);
            Assert.DoesNotContain(Secret, text);
        });
    }

    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public void A_callback_masks_a_copy(string format)
    {
        Shown[] models = [new CalledBack(), new CalledBackByInterface()];

        Assert.All(models, model => Assert.DoesNotContain(Secret, Wire.Plain.Write(model, format: format)));
        Assert.Equal(Secret, ((CalledBack)models[0]).Salary);
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Input_that_a_library_would_pass_over_is_passed_over(string format)
    {
        const string json = """{"name":"n","a":true,"b":true,"c":true,"d":true}""";

        Assert.Equal(new Guarded("n", false, false), Wire.Plain.Read<Guarded>(json, format: format));
        Assert.Equal(new Guarded("n", false, true), Wire.Plain.Update(new Guarded("old", false, true), json, format: format));
        Assert.Equal(new Listed("n", false), Wire.Plain.Read<Listed>("""{"name":"n","a":true}""", format: format));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_member_that_is_not_written_is_kept_by_an_update_and_can_still_be_set(string format)
    {
        Assert.Equal(Secret, Wire.Plain.Update(new Asked(), """{"name":"n"}""", format: format).Salary);
        Assert.Equal("new", Wire.Plain.Update(new Asked(), """{"salary":"new"}""", format: format).Salary);
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_flag_alone_does_not_bring_out_the_stored_value(string format)
    {
        var updated = Wire.Plain.Update(new Flagged { Salary = "stored" }, """{"salarySpecified":true}""", format: format);

        Assert.DoesNotContain("stored", Wire.Plain.Write(updated, format: format));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("newtonsoft")]
    public void Input_sets_the_flag_of_a_member(string format) =>
        Assert.True(Wire.Plain.Update(new Flagged(), """{"salary":"1"}""", format: format).SalarySpecified);

    [Fact]
    public void What_a_library_requires_is_required() => Assert.Equal(
        ["a", "b", "c"],
        Wire.Plain.Refuse<Demanding>("{}").Errors.Select(error => error.Path));

    [Visible("public")]
    public class Shown
    {
        [Nj.JsonProperty]
        public string Name { get; set; } = "shown";
    }

    [Visible("public")]
    [Nj.JsonObject(Nj.MemberSerialization.OptIn)]
    public class OptedIn : Shown
    {
        public string Salary { get; set; } = Secret;
    }

    [Visible("public")]
    public sealed class OptedInChild : OptedIn
    {
        public string Bonus { get; set; } = Secret;
    }

    [Visible("public")]
    public sealed class Asked : Shown
    {
        public string Salary { get; set; } = Secret;

        public bool ShouldSerializeSalary() => Name is null;
    }

    [Visible("public")]
    public sealed class Flagged : Shown
    {
        public string Salary { get; set; } = Secret;

        public bool SalarySpecified { get; set; }
    }

    [Visible("public")]
    public sealed class AskedByName : Shown
    {
        public string Salary { get; set; } = Secret;

        public bool? ShouldSerialize(string fieldName) => fieldName == nameof(Salary) && Name is not null ? false : null;
    }

    [Visible("public")]
    public sealed record OnFields(string Name, [field: Hidden] string Pin, [field: Masked(KeepLast = 1)] string Iban);

    [Visible("public")]
    public sealed class NotSerialized : Shown
    {
        [field: NonSerialized]
        public string Salary { get; set; } = Secret;

        [SoapIgnore]
        public string Bonus { get; set; } = Secret;
    }

    [Visible("public")]
    [MetadataType(typeof(Buddy))]
    public sealed class Buddied : Shown
    {
        public string Salary { get; set; } = Secret;

        private sealed class Buddy
        {
            [Nj.JsonIgnore]
            public object Salary { get; set; }
        }
    }

    [Visible("public")]
    public sealed class OwnXml : Shown, IXmlSerializable
    {
        public string Salary { get; set; } = Secret;

        public XmlSchema GetSchema() => null;

        public void ReadXml(XmlReader reader) => throw new NotSupportedException();

        public void WriteXml(XmlWriter writer)
        {
            writer.WriteElementString("Name", Name);
            writer.WriteElementString("Salary", "****");
        }
    }

    [Serializable]
    [Visible("public")]
    public sealed class OwnData : ISerializable
    {
        public string Name { get; set; } = "shown";

        public string Salary { get; set; } = Secret;

        public void GetObjectData(SerializationInfo info, StreamingContext context) => info.AddValue("n", Name);
    }

    [Visible("public")]
    public sealed class Excluded : Shown
    {
        public string Salary { get; set; } = Secret;
    }

    [Visible("public")]
    public sealed class OwnIgnore : Shown
    {
        [Elsewhere.JsonIgnore]
        public string Salary { get; set; } = Secret;
    }

    [Visible("public")]
    public sealed class CalledBack : Shown
    {
        public string Salary { get; set; } = Secret;

        [OnSerializing]
        internal void Blank(StreamingContext context) => Salary = "";
    }

    [Visible("public")]
    public sealed class CalledBackByInterface : Shown, IJsonOnSerializing
    {
        public string Salary { get; set; } = Secret;

        public void OnSerializing() => Salary = "";
    }

    [Visible("public")]
    public sealed record Guarded(string Name, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] bool A, [BindNever] bool B)
    {
        [ReadOnly(true)]
        public bool C { get; set; }

        [Editable(false)]
        public bool D { get; set; }
    }

    [Visible("public")]
    [Bind("Name")]
    public sealed record Listed(string Name, bool A);

    [Visible("public")]
    public sealed record Demanding([property: JsonRequired] int A, [property: Nj.JsonProperty(Required = Nj.Required.Always)] int B, [BindRequired] int C);

    public static class Elsewhere
    {
        [AttributeUsage(AttributeTargets.Property)]
        public sealed class JsonIgnoreAttribute : Attribute;
    }
}
