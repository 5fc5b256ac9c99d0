<?xml version="1.0" encoding="UTF-8"?>
<!-- Countries and territories by geography. One with several names is a concept that lists them. -->
<tah name="regions" applies-to="country/name">
  <concept name="World">
    <concept name="Europe">
      <concept name="Northern Europe">
        <concept name="Nordic">
          <value>Denmark</value>
          <value>Faroe Islands</value>
          <value>Finland</value>
          <value>Iceland</value>
          <value>Norway</value>
          <value>Svalbard</value>
          <value>Sweden</value>
        </concept>
        <concept name="Baltic">
          <value>Estonia</value>
          <value>Latvia</value>
          <value>Lithuania</value>
        </concept>
      </concept>
      <concept name="Western Europe">
        <value>France</value>
        <value>Monaco</value>
        <concept name="Britain and Ireland">
          <value>Guernsey</value>
          <value>Ireland</value>
          <value>Isle of Man</value>
          <value>Jersey</value>
          <concept name="United Kingdom"><value>UK</value><value>Great Britain</value></concept>
        </concept>
        <concept name="Benelux">
          <value>Belgium</value>
          <value>Luxembourg</value>
          <concept name="Netherlands"><value>Holland</value></concept>
        </concept>
      </concept>
      <concept name="Central Europe">
        <concept name="Alpine Europe">
          <value>Austria</value>
          <value>Germany</value>
          <value>Liechtenstein</value>
          <value>Slovenia</value>
          <value>Switzerland</value>
        </concept>
        <concept name="East Central Europe">
          <value>Hungary</value>
          <value>Poland</value>
          <value>Slovakia</value>
          <concept name="Czechia"><value>Czech Republic</value></concept>
        </concept>
      </concept>
      <concept name="Southern Europe">
        <concept name="Iberia">
          <value>Andorra</value>
          <value>Gibraltar</value>
          <value>Portugal</value>
          <value>Spain</value>
        </concept>
        <concept name="Central Mediterranean">
          <value>Italy</value>
          <value>Malta</value>
          <value>San Marino</value>
          <concept name="Vatican City"><value>Holy See</value></concept>
        </concept>
        <concept name="Balkans">
          <value>Albania</value>
          <value>Bosnia and Herzegovina</value>
          <value>Bulgaria</value>
          <value>Croatia</value>
          <value>Greece</value>
          <value>Kosovo</value>
          <value>Montenegro</value>
          <value>Romania</value>
          <value>Serbia</value>
          <concept name="North Macedonia"><value>Macedonia</value></concept>
        </concept>
      </concept>
      <concept name="Eastern Europe">
        <value>Belarus</value>
        <value>Moldova</value>
        <value>Ukraine</value>
        <concept name="Russia"><value>Russian Federation</value></concept>
      </concept>
    </concept>
    <concept name="Asia">
      <concept name="Western Asia">
        <value>Iran</value>
        <value>Iraq</value>
        <concept name="Turkey"><value>Türkiye</value></concept>
        <concept name="Caucasus">
          <value>Armenia</value>
          <value>Azerbaijan</value>
          <value>Georgia</value>
        </concept>
        <concept name="Levant">
          <value>Cyprus</value>
          <value>Israel</value>
          <value>Jordan</value>
          <value>Lebanon</value>
          <value>Syria</value>
          <concept name="Palestine"><value>Gaza Strip</value><value>West Bank</value></concept>
        </concept>
        <concept name="Arabia">
          <value>Bahrain</value>
          <value>Kuwait</value>
          <value>Oman</value>
          <value>Qatar</value>
          <value>Saudi Arabia</value>
          <value>Yemen</value>
          <concept name="United Arab Emirates"><value>UAE</value></concept>
        </concept>
      </concept>
      <concept name="Central Asia">
        <value>Kazakhstan</value>
        <value>Kyrgyzstan</value>
        <value>Tajikistan</value>
        <value>Turkmenistan</value>
        <value>Uzbekistan</value>
      </concept>
      <concept name="South Asia">
        <value>Afghanistan</value>
        <value>Bangladesh</value>
        <value>Bhutan</value>
        <value>India</value>
        <value>Maldives</value>
        <value>Nepal</value>
        <value>Pakistan</value>
        <value>Sri Lanka</value>
      </concept>
      <concept name="East Asia">
        <value>China</value>
        <value>Hong Kong</value>
        <value>Japan</value>
        <value>Mongolia</value>
        <value>North Korea</value>
        <value>Taiwan</value>
        <concept name="Macao"><value>Macau</value></concept>
        <concept name="South Korea"><value>Republic of Korea</value></concept>
      </concept>
      <concept name="Southeast Asia">
        <concept name="Mainland Southeast Asia">
          <value>Cambodia</value>
          <value>Laos</value>
          <value>Thailand</value>
          <concept name="Myanmar"><value>Burma</value></concept>
          <concept name="Vietnam"><value>Viet Nam</value></concept>
        </concept>
        <concept name="Maritime Southeast Asia">
          <value>Brunei</value>
          <value>Christmas Island</value>
          <value>Cocos Islands</value>
          <value>Indonesia</value>
          <value>Malaysia</value>
          <value>Philippines</value>
          <value>Singapore</value>
          <concept name="Timor-Leste"><value>East Timor</value></concept>
        </concept>
      </concept>
    </concept>
    <concept name="Africa">
      <concept name="North Africa">
        <concept name="Maghreb">
          <value>Algeria</value>
          <value>Ceuta</value>
          <value>Libya</value>
          <value>Mauritania</value>
          <value>Melilla</value>
          <value>Morocco</value>
          <value>Tunisia</value>
          <value>Western Sahara</value>
        </concept>
        <concept name="Nile Valley">
          <value>Egypt</value>
          <value>Sudan</value>
        </concept>
      </concept>
      <concept name="West Africa">
        <concept name="Sahel">
          <value>Burkina Faso</value>
          <value>Mali</value>
          <value>Niger</value>
        </concept>
        <concept name="Atlantic West Africa">
          <value>Gambia</value>
          <value>Guinea</value>
          <value>Guinea-Bissau</value>
          <value>Liberia</value>
          <value>Senegal</value>
          <value>Sierra Leone</value>
          <concept name="Cabo Verde"><value>Cape Verde</value></concept>
        </concept>
        <concept name="Gulf of Guinea">
          <value>Benin</value>
          <value>Ghana</value>
          <value>Nigeria</value>
          <value>Togo</value>
          <concept name="Côte d'Ivoire">
            <value>Cote d'Ivoire</value>
            <value>Ivory Coast</value>
          </concept>
        </concept>
      </concept>
      <concept name="Central Africa">
        <value>Angola</value>
        <value>Cameroon</value>
        <value>Central African Republic</value>
        <value>Chad</value>
        <value>Equatorial Guinea</value>
        <value>Gabon</value>
        <concept name="Republic of the Congo"><value>Congo</value></concept>
        <concept name="Democratic Republic of the Congo">
          <value>DR Congo</value>
          <value>Zaire</value>
        </concept>
        <concept name="São Tomé and Príncipe"><value>Sao Tome and Principe</value></concept>
      </concept>
      <concept name="East Africa">
        <concept name="Horn of Africa">
          <value>Djibouti</value>
          <value>Eritrea</value>
          <value>Ethiopia</value>
          <value>Somalia</value>
        </concept>
        <concept name="African Great Lakes">
          <value>Burundi</value>
          <value>Kenya</value>
          <value>Rwanda</value>
          <value>South Sudan</value>
          <value>Tanzania</value>
          <value>Uganda</value>
        </concept>
        <concept name="Western Indian Ocean">
          <value>Comoros</value>
          <value>Madagascar</value>
          <value>Mauritius</value>
          <value>Mayotte</value>
          <value>Seychelles</value>
          <concept name="Réunion"><value>Reunion</value></concept>
        </concept>
      </concept>
      <concept name="Southern Africa">
        <value>Botswana</value>
        <value>Lesotho</value>
        <value>Malawi</value>
        <value>Mozambique</value>
        <value>Namibia</value>
        <value>Saint Helena</value>
        <value>South Africa</value>
        <value>Zambia</value>
        <value>Zimbabwe</value>
        <concept name="Eswatini"><value>Swaziland</value></concept>
      </concept>
    </concept>
    <concept name="Americas">
      <concept name="North America">
        <concept name="Northern America">
          <value>Bermuda</value>
          <value>Canada</value>
          <value>Greenland</value>
          <value>Saint Pierre and Miquelon</value>
          <concept name="United States">
            <value>United States of America</value>
            <value>USA</value>
          </concept>
        </concept>
        <concept name="Middle America">
          <value>Mexico</value>
          <concept name="Central America">
            <value>Belize</value>
            <value>Costa Rica</value>
            <value>El Salvador</value>
            <value>Guatemala</value>
            <value>Honduras</value>
            <value>Nicaragua</value>
            <value>Panama</value>
          </concept>
        </concept>
        <concept name="Caribbean">
          <value>Bahamas</value>
          <value>Turks and Caicos Islands</value>
          <concept name="Greater Antilles">
            <value>Cayman Islands</value>
            <value>Cuba</value>
            <value>Dominican Republic</value>
            <value>Haiti</value>
            <value>Jamaica</value>
            <value>Puerto Rico</value>
          </concept>
          <concept name="Lesser Antilles">
            <value>Anguilla</value>
            <value>Antigua and Barbuda</value>
            <value>Aruba</value>
            <value>Barbados</value>
            <value>British Virgin Islands</value>
            <value>Dominica</value>
            <value>Grenada</value>
            <value>Guadeloupe</value>
            <value>Martinique</value>
            <value>Montserrat</value>
            <value>Saint Kitts and Nevis</value>
            <value>Saint Lucia</value>
            <value>Saint Martin</value>
            <value>Saint Vincent and the Grenadines</value>
            <value>Sint Maarten</value>
            <value>Trinidad and Tobago</value>
            <concept name="Curaçao"><value>Curacao</value></concept>
            <concept name="Saint Barthélemy"><value>Saint Barthelemy</value></concept>
            <concept name="US Virgin Islands"><value>Virgin Islands</value></concept>
          </concept>
        </concept>
      </concept>
      <concept name="South America">
        <value>Brazil</value>
        <concept name="Andean countries">
          <value>Bolivia</value>
          <value>Colombia</value>
          <value>Ecuador</value>
          <value>Peru</value>
          <value>Venezuela</value>
        </concept>
        <concept name="Guianas">
          <value>French Guiana</value>
          <value>Guyana</value>
          <value>Suriname</value>
        </concept>
        <concept name="Southern Cone">
          <value>Argentina</value>
          <value>Chile</value>
          <value>Falkland Islands</value>
          <value>Paraguay</value>
          <value>Uruguay</value>
        </concept>
      </concept>
    </concept>
    <concept name="Oceania">
      <concept name="Australasia">
        <value>Australia</value>
        <value>New Zealand</value>
        <value>Norfolk Island</value>
      </concept>
      <concept name="Melanesia">
        <value>Fiji</value>
        <value>New Caledonia</value>
        <value>Papua New Guinea</value>
        <value>Solomon Islands</value>
        <value>Vanuatu</value>
      </concept>
      <concept name="Micronesian islands">
        <value>Guam</value>
        <value>Kiribati</value>
        <value>Marshall Islands</value>
        <value>Nauru</value>
        <value>Northern Mariana Islands</value>
        <value>Palau</value>
        <concept name="Federated States of Micronesia"><value>Micronesia</value></concept>
      </concept>
      <concept name="Polynesia">
        <value>American Samoa</value>
        <value>Cook Islands</value>
        <value>French Polynesia</value>
        <value>Niue</value>
        <value>Pitcairn</value>
        <value>Samoa</value>
        <value>Tokelau</value>
        <value>Tonga</value>
        <value>Tuvalu</value>
        <value>Wallis and Futuna</value>
      </concept>
    </concept>
  </concept>
</tah>
