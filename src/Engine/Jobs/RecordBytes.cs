using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ulam.Engine.Jobs;

/// <summary>
/// Writes a record with all its fields, so that a new one cannot be left out. The bytes change with the fields, so they suit a unit's
/// result, which passes only between engines of one <see cref="NumericsVersion"/>, and do not suit a checkpoint.
/// </summary>
internal static class RecordBytes
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> Fields = [];

    /// <exception cref="NotSupportedException">A field holds something that could not be read back.</exception>
    public static void WriteRecord<T>(this BinaryWriter writer, T record) => Write(writer, typeof(T), record);

    public static T ReadRecord<T>(this BinaryReader reader) => (T)Read(reader, typeof(T))!;

    private static void Write(BinaryWriter writer, Type type, object? value)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        writer.Write(value is not null);
        switch (value)
        {
            case null: break;
            case bool flag: writer.Write(flag); break;
            case int number: writer.Write(number); break;
            case long number: writer.Write(number); break;
            case double number: writer.Write(number); break;
            case string text: writer.Write(text); break;
            case IEnumerable sequence when ElementOf(type) is { } element:
                var items = sequence.Cast<object?>().ToList();
                writer.Write(items.Count);
                items.ForEach(item => Write(writer, element, item));
                break;
            case not IEnumerable when value.GetType() == type && !type.IsPrimitive:
                Array.ForEach(FieldsOf(type), field => Write(writer, field.FieldType, field.GetValue(value)));
                break;
            default:
                throw new NotSupportedException($"A {value.GetType()} cannot be written as a {type}.");
        }
    }

    private static object? Read(BinaryReader reader, Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (!reader.ReadBoolean())
        {
            return null;
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => reader.ReadBoolean(),
            TypeCode.Int32 when !type.IsEnum => reader.ReadInt32(),
            TypeCode.Int64 when !type.IsEnum => reader.ReadInt64(),
            TypeCode.Double => reader.ReadDouble(),
            TypeCode.String => reader.ReadString(),
            _ when ElementOf(type) is { } element => ReadList(reader, element, type),
            _ => ReadFields(reader, type),
        };
    }

    private static object ReadList(BinaryReader reader, Type element, Type type)
    {
        var items = Array.CreateInstance(element, reader.ReadInt32());
        for (var i = 0; i < items.Length; i++)
        {
            items.SetValue(Read(reader, element), i);
        }

        return type.IsInstanceOfType(items) ? items : Activator.CreateInstance(type, [items])!;
    }

    private static object ReadFields(BinaryReader reader, Type type)
    {
        var record = RuntimeHelpers.GetUninitializedObject(type);
        Array.ForEach(FieldsOf(type), field => field.SetValue(record, Read(reader, field.FieldType)));
        return record;
    }

    /// <summary>Null unless the type is an array or a list.</summary>
    private static Type? ElementOf(Type type)
    {
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return generic == typeof(IReadOnlyList<>) || generic == typeof(List<>) ? type.GenericTypeArguments[0] : type.GetElementType();
    }

    private static FieldInfo[] FieldsOf(Type type) => Fields.GetOrAdd(type, _ =>
    {
        var own = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly);
        return [.. type.BaseType is { } parent ? FieldsOf(parent) : [], .. own.OrderBy(field => field.Name, StringComparer.Ordinal)];
    });
}
