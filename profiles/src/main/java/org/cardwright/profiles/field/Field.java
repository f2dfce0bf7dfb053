package org.cardwright.profiles.field;

import java.util.function.Supplier;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** One typed field of a record. */
public final class Field {
    private final String name;
    private final int bitOffset;
    private final int bits;
    private final Codec codec;
    private final Source source;
    private final boolean reserved;

    Field(String name, int bitOffset, int bits, Codec codec, Source source, boolean reserved) {
        this.name = name;
        this.bitOffset = bitOffset;
        this.bits = bits;
        this.codec = codec;
        this.source = source;
        this.reserved = reserved;
    }

    /** With its groups: {@code Perfil.CódigoPerfil}, {@code Producto[1].IdProducto}. */
    public String name() {
        return name;
    }

    /** The first byte that it touches. */
    public int offset() {
        return bitOffset / Byte.SIZE;
    }

    /** How many bytes it touches. */
    public int length() {
        return Bits.bytesFor(bitOffset + bits) - offset();
    }

    public boolean personal() {
        return source.personal();
    }

    public Origin origin() {
        return source.origin();
    }

    /** For a text field, the longest beginning of the text that fits without splitting a character. */
    public String cut(String text) {
        return codec(TextCodec.class).cut(text);
    }

    int bits() {
        return bits;
    }

    /** Its bits as they stand in the record, written as {@code 0} and {@code 1}. */
    String binaryDigits(byte[] record) {
        return Bits.digits(record, bitOffset, bits);
    }

    boolean reserved() {
        return reserved;
    }

    Source source() {
        return source;
    }

    Codec codec() {
        return codec;
    }

    <C extends Codec> C codec(Class<C> kind) {
        if (!kind.isInstance(codec)) {
            throw Texts.of(Field.class).badInput("field.otherType", name);
        }
        return kind.cast(codec);
    }

    byte[] blank() {
        return codec.blank(Bits.bytesFor(bits));
    }

    byte[] read(byte[] record) {
        return Bits.read(record, bitOffset, bits);
    }

    /** Writes what the encoder gives; its refusal gains this field's name. */
    void write(byte[] record, Supplier<byte[]> encoder) {
        try {
            Bits.write(record, bitOffset, bits, encoder.get());
        } catch (Refusal misfit) {
            throw Texts.of(Field.class).badInput("field.misfit", name, misfit.message());
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
