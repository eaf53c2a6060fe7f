using System.Collections;
using System.Reflection;
using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Engine.Tests;

public sealed class RecordBytesTests
{
    [Fact]
    public void A_diagnostic_keeps_all_its_facts()
    {
        Phrase cause = $"'{Phrase.Command("run")}' failed", remedy = $"Give {Phrase.Option("chains", 4)}.";
        var sent = new Diagnostic(FaultCode.BadIndex, new SourceLocation("m.ulam", 2, 3, "x[k]"), cause, remedy)
        {
            IsWarning = true,
            Sample = new FaultySample(SampleKind.Draw, 7, 2) { CanReplay = true },
            Point = new InputPoint([("k", Tensor.Vector(1.5, -2))], IsOfSweep: true),
            Fraction = 1.5,
        };

        var received = RoundTrip(sent);

        Assert.Equal(sent with { Point = null }, received with { Point = null });
        Assert.Equivalent(sent.Point, received.Point, strict: true);
    }

    /// <summary>The summary is filled by reflection, so a field that is added later is tested too.</summary>
    [Fact]
    public void A_summary_keeps_every_field()
    {
        var sent = (JobSummary)new Filler().Fill(typeof(JobSummary));

        Assert.Equal(TestJobs.Json(sent), TestJobs.Json(RoundTrip(sent)));
    }

    [Theory]
    [InlineData(-0.0)]
    [InlineData(double.NaN)]
    [InlineData(double.Epsilon)]
    public void A_number_keeps_its_bits(double number) =>
        Assert.Equal(BitConverter.DoubleToInt64Bits(number), BitConverter.DoubleToInt64Bits(RoundTrip(number)));

    [Fact]
    public void What_could_not_be_read_back_is_refused()
    {
        Assert.Throws<NotSupportedException>(() => RoundTrip<JobEnd>(new JobEnd.Completed("samples")));
        Assert.Throws<NotSupportedException>(() => RoundTrip(new Dictionary<string, int>()));
    }

    private static T RoundTrip<T>(T record) => Bytes.Read(Bytes.Write(writer => writer.WriteRecord(record)), RecordBytes.ReadRecord<T>);

    /// <summary>Gives each field a value of its own.</summary>
    private sealed class Filler
    {
        private int count;

        public object Fill(Type type)
        {
            type = Nullable.GetUnderlyingType(type) ?? type;
            count++;
            return type switch
            {
                _ when type == typeof(Phrase) => (Phrase)$"Give {Phrase.Option("steps", count)}",
                { IsEnum: true } => Enum.ToObject(type, 1),
                _ when Type.GetTypeCode(type) != TypeCode.Object => ((IConvertible)count).ToType(type, null),
                _ when type.IsAssignableTo(typeof(IEnumerable)) => FillList(type.GetElementType() ?? type.GenericTypeArguments[0]),
                _ => FillRecord(type),
            };
        }

        private Array FillList(Type element)
        {
            var items = Array.CreateInstance(element, 2);
            items.SetValue(Fill(element), 0);
            items.SetValue(Fill(element), 1);
            return items;
        }

        private object FillRecord(Type type)
        {
            var constructor = type.GetConstructors()[0];
            var record = constructor.Invoke([.. constructor.GetParameters().Select(parameter => Fill(parameter.ParameterType))]);
            foreach (var property in type.GetProperties(BindingFlags.Instance | BindingFlags.Public).Where(property => property.CanWrite))
            {
                property.SetValue(record, Fill(property.PropertyType));
            }

            return record;
        }
    }
}
